#!/usr/bin/env bash
# vfdflash preview: pictures, animations and the report.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

a_product() {
    columns dot.png 1 FF 81 FF
    printf 'show dot at 0,0\nwait 1s\nshow dot at 8,0\nwait 500ms\nclear\nwait 100ms\n' >boot.vfm
    echo 'show dot at 0,0' >one.vfm
    build <<<'{bitmaps: {dot: dot.png}, macro: boot.vfm, screens: {one: one.vfm}}'
}

test_the_preview_shows_the_bytes() {
    a_product
    expect_exit 0 vfdflash preview product.vfdimg
    expect_text stdout '│█▀█     █▀█ ' '│█ █     █ █ ' '│█▄█     █▄█ '
    vfdflash preview product.vfdimg --time 900ms -o early.png
    vfdflash preview product.vfdimg --screen one -o one.png
    cmp early.png one.png
    expect_exit 1 vfdflash preview product.vfdimg --screen onr -o wrong.png
    expect_text stderr "The nearest is 'one'"
}

test_a_screen_may_start_the_macro() {
    a_product
    printf 'macro start\nwait 500ms\n' >start.vfm
    build <<<'{bitmaps: {dot: dot.png}, macro: boot.vfm, screens: {one: one.vfm, start: start.vfm}}'
    vfdflash preview product.vfdimg --screen one -o one.png
    vfdflash preview product.vfdimg --screen start -o start.png
    cmp one.png start.png
    echo stream | cat - start.vfm | vfdmacro - --image product.vfdimg --preview stream.png
    cmp one.png stream.png
}

test_a_gif_has_the_macros_times() {
    a_product
    vfdflash preview product.vfdimg -o boot.gif
    # Each graphic control extension holds a delay in hundredths, low byte first.
    expect_equal "$(hex boot.gif | grep -o '21 F9 04 .. .. 00 .. 00 2C' | cut -d' ' -f5 | xargs)" '64 32 0A'
}

test_a_report_is_whole_and_escaped() {
    a_product
    cp dot.png '<i>"x".png'
    build <<'EOF'
bitmaps:
  dot: dot.png
  "<script>alert('&')</script>": '<i>"x".png'
fonts: {f: {file: DejaVuSans.ttf, chars: "<b>"}}
macro: boot.vfm
screens: {"<u>": one.vfm}
EOF
    vfdflash preview product.vfdimg -o report.html
    local tag
    for tag in '<script' '<i>' '<u>' '"x"' 'href=' 'url('; do
        expect_no_text report.html "$tag"
    done
    expect_text report.html '&#60;script&#62;alert(&#39;&#38;&#39;)' 'sector 1 at 0x0000' \
        'dot: 0x0000 to 0x0002' 'RS-232 at 9,600 baud' USB I2C
    expect_equal "$(grep -o 'src="[a-z]*:' report.html | sort -u)" 'src="data:'
    vfdflash preview product.vfdimg -o boot.gif
    grep -om1 'image/gif;base64,[^"]*' report.html | cut -d, -f2 | base64 -d | cmp - boot.gif
}

run_tests
