#!/usr/bin/env bash
# vfdflash build and info: what goes into an image, and what is refused.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

test_an_image_holds_the_payloads() {
    columns a.png 2 01 02 03 04
    columns b.png 1 05 06 FF FF
    printf 'clear\nwait 1s\n' >boot.vfm
    build --sectors out/sectors <<'EOF'
bitmaps:
  a: {file: a.png, sector: 2, address: 2}
  b: b.png
macro: boot.vfm
screens: {again: boot.vfm}
EOF
    unzip -tq product.vfdimg
    expect_part sector1.bin 05 06
    expect_part sector2.bin FF FF 01 02 03 04
    expect_part macro.bin 1B 4A 43 44 1B 6A 77 0A
    expect_part screen1.bin 1B 4A 43 44
    expect_equal "$(fact '[.format, .module, .macro.run, .screens.again.waits]')" \
        '[1,"gp1212a02a","boot",[{"offset":4,"ms":1000}]]'
    expect_equal "$(fact '.bitmaps.a | [.sector, .address, .width, .height, .ys]')" '[2,2,2,16,2]'
    expect_equal "$(cat out/sectors/sector[1-4].bin | wc -c)" 262144
    expect_equal "$(hex -N 8 out/sectors/sector2.bin)" 'FF FF 01 02 03 04 FF FF'
    expect_equal "$(cat out/sectors/* | tr -d '\377' | hex)" '05 06 01 02 03 04'
    expect_exit 0 vfdflash info product.vfdimg
    expect_text stdout 'sector 2 at 0x0002' 'RS-232 at 9,600 baud'
    # gzip ends with the same CRC-32, low byte first.
    expect_equal "$(fact .checksum)" "$(gzip <product.vfdimg | tail -c 8 | od -An -N4 -tx4 | tr -d ' ')"
}

test_keys_are_the_tools_options() {
    noise big.png 90 70 1
    vfdbmp big.png --ys 2 --width 30 --fit cover --invert --rotate 90 --dither bayer -o alone.bin
    build --sectors . <<<'bitmaps: {a: {file: big.png, ys: 2, width: 30, fit: cover, invert: yes, rotate: 90, dither: bayer}}'
    cmp -n 60 alone.bin sector1.bin
    expect_equal "$(fact '.bitmaps.a | [.width, .ys]')" '[30,2]'
}

test_paths_are_relative_to_the_manifest() {
    mkdir -p product/art product/scripts
    columns product/art/a.png 1 01
    echo 'include "part.vfm"' >product/scripts/boot.vfm
    echo 'wait 1s' >product/scripts/part.vfm
    echo '{bitmaps: {a: art/a.png}, macro: scripts/boot.vfm}' >product/product.yaml
    vfdflash build product/product.yaml -o product.vfdimg
    expect_part macro.bin 1B 6A 77 0A
    expect_equal "$(fact .bitmaps.a.source)" a.png
}

test_anchors_give_defaults() {
    columns a.png 1 01 02
    build <<'EOF'
bitmaps:
  a: &wide {file: a.png, width: 5, sector: 2}
  b: {<<: *wide, width: 7}
EOF
    expect_equal "$(fact '[.bitmaps[] | .width, .sector]')" '[5,2,7,2]'
}

test_a_whole_sector_fits_and_no_more() {
    noise full.png 8192 64 1
    noise over.png 8193 64 1
    build <<<'bitmaps: {full: full.png}'
    expect_equal "$(fact '.bitmaps.full | [.sector, .address, .width]')" '[1,0,8192]'
    refuse <<<'bitmaps: {over: over.png}'
    expect_text stderr "product.yaml:1:11: error: 'over' is 65,544 bytes, 8 more than a sector holds"
}

test_too_much_names_the_excess_and_the_largest() {
    noise a.png 8000 64 1
    noise b.png 7000 64 2
    noise c.png 2000 64 3
    refuse --module gp1202b02c <<<'bitmaps: {a: a.png, b: b.png, c: c.png}'
    expect_text stderr 'need 136,000 bytes, 4,928 more than the 131,072 of 2 sectors' \
        "'a' (64,000), 'b' (56,000), 'c' (16,000)"
    build --module gp1202b02c <<<'{sector-count: 4, bitmaps: {a: a.png, b: b.png, c: c.png}}'
    expect_equal "$(fact '[.bitmaps[].sector] | sort')" '[1,2,3]'
}

test_pins_that_cannot_be() {
    columns a.png 1 01 02 03
    columns b.png 1 04 05
    refuse <<<'bitmaps: {a: {file: a.png, address: 0}, b: {file: b.png, address: 2}}'
    expect_text stderr "'a' and 'b' need different bytes at 0x0002 of sector 1"
    refuse <<<'bitmaps: {a: {file: a.png, address: 65534}}'
    expect_text stderr 'runs past the end of sector 1'
    refuse --module gp1202b02c <<<'bitmaps: {a: {file: a.png, sector: 3}}'
    expect_text stderr "'a' needs sector 3, but the product has 2"
}

test_a_sector_from_another_build_is_pointed_out() {
    build --sectors out <<<'sector-count: 2'
    refuse --werror --sectors out <<<'sector-count: 1'
    expect_text stderr 'out/sector2.bin: error: this is left from another build'
}

test_a_warning_stops_a_strict_build() {
    echo clear >boot.vfm
    refuse --werror --sectors sectors <<<'macro: boot.vfm'
    expect_text stderr 'boot.vfm:1:1: error: the boot macro never waits'
    expect_missing sectors
}

test_init_replaces_nothing() {
    echo mine >boot.vfm
    expect_exit 1 vfdflash init
    expect_text stderr "'./boot.vfm' already exists"
    expect_equal "$(cat boot.vfm)" mine
    expect_missing product.yaml
}

test_a_bad_command_line_is_exit_2() {
    expect_exit 2 vfdflash
    expect_exit 2 vfdflash biuld
    expect_text stderr 'The nearest is' build
    expect_exit 2 vfdflash build product.yaml
    expect_exit 2 vfdflash diff one.vfdimg
}

test_slips_in_yaml_are_named() {
    refuse <<<'fonts: {a: {file: DejaVuSans.ttf, range: U+30-U+39,U+41-U+43}}'
    expect_text stderr 'Put the value in quotes: range: "U+30-U+39,U+41-U+43"'
    refuse <<<$'fonts:\n  a:\n\tfile: DejaVuSans.ttf\n    size: 8x16\n    chars: abc'
    expect_text stderr 'product.yaml:3:1: error: this line is indented with a tab among lines with spaces'
    local path
    for path in 'art\cup.png' '"art\cup.png"' '"art\bean.png"'; do
        refuse <<<"bitmaps: {cup: $path}"
        expect_text stderr 'with a slash (/)'
    done
}

run_tests
