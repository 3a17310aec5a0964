#!/usr/bin/env bash
# --keep-layout, and vfdflash diff.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

first_release() {
    noise a.png 7000 64 1
    noise b.png 6000 64 2
    noise c.png 100 64 3
    noise new.png 500 64 4
    build <<'EOF'
bitmaps: {a: a.png, b: b.png, c: {file: c.png, sector: 2}}
fonts: {f: {file: DejaVuSans.ttf, chars: "é€"}}
EOF
    mv product.vfdimg old.vfdimg
}

# changed_sectors: those that `write --since` erases.
changed_sectors() {
    vfdflash write -q product.vfdimg --since old.vfdimg --port file:since.bin 2>/dev/null
    vfdmacro --disassemble since.bin | awk '/^sector erase/ { printf "%s", $3 }'
}

PLACES='[.bitmaps | (.b, .c) | .sector, .address] + [.fonts.f.glyphs[] | select(.character == 8364) | .code]'

test_survivors_stay_and_one_sector_changes() {
    first_release
    build --keep-layout old.vfdimg <<'EOF'
bitmaps: {new: new.png, c: c.png, b: b.png}
fonts: {f: {file: DejaVuSans.ttf, chars: "ñ€"}}
EOF
    expect_equal "$(fact "$PLACES")" "$(fact "$PLACES" old.vfdimg)"
    expect_equal "$(changed_sectors)" "$(fact .bitmaps.new.sector)"
}

test_new_data_joins_a_sector_that_changes_anyway() {
    first_release
    noise c.png 100 64 5
    build --keep-layout old.vfdimg <<<'bitmaps: {new: new.png, a: a.png, b: b.png, c: c.png}'
    expect_equal "$(changed_sectors)" 2
}

test_nothing_new_changes_nothing_even_in_place() {
    first_release
    cp old.vfdimg product.vfdimg
    vfdflash build product.yaml -o product.vfdimg --keep-layout product.vfdimg
    cmp old.vfdimg product.vfdimg
    expect_exit 0 vfdflash diff old.vfdimg product.vfdimg
    expect_equal "$(cat stdout)" 'The images hold the same.'
}

test_a_glyph_that_the_scripts_no_longer_print_is_a_warning() {
    first_release
    echo 'fonts: {f: DejaVuSans.ttf}' >product.yaml
    echo 'screens: {price: price.vfm}' >>product.yaml
    echo 'text "€" at 0,0 font f' >price.vfm
    expect_exit 0 vfdflash build product.yaml -o new.vfdimg --keep-layout old.vfdimg
    expect_text stderr "warning: the font 'f' no longer has 'é'"
    echo 'text "ñé€" at 0,0 font f' >price.vfm
    expect_exit 0 vfdflash build product.yaml -o new.vfdimg --keep-layout old.vfdimg --werror
}

test_what_cannot_be_kept_is_an_error() {
    first_release
    noise wider.png 6001 64 6
    refuse --keep-layout old.vfdimg <<<'bitmaps: {b: wider.png, c: c.png}'
    expect_text stderr "'b' and 'c' need different bytes" 'the old layout cannot be kept'
    refuse --keep-layout old.vfdimg <<<'bitmaps: {c: {file: c.png, ys: 4}}'
    expect_text stderr "'c' has YS 4, but firmware in the field draws it with 8"
    refuse --keep-layout old.vfdimg <<<'bitmaps: {c: {file: c.png, sector: 3}}'
    expect_text stderr "'c' cannot stay"
    refuse --keep-layout old.vfdimg <<<'fonts: {f: {file: DejaVuSans.ttf, chars: é, map: é=0x41}}'
    expect_text stderr "'é' (U+00E9) of the font 'f' is pinned or mapped away"
    refuse --keep-layout old.vfdimg <<<'module: gp1202b02c'
    expect_text stderr 'the old image for the GP1212A02A'
}

test_diff_marks_what_breaks_firmware() {
    first_release
    noise b.png 6000 64 7
    echo 'wait 1s' >boot.vfm
    build <<'EOF'
bitmaps: {b: {file: b.png, sector: 2, address: 0}, c: {file: c.png, sector: 4}, new: {file: new.png, sector: 3}}
fonts: {f: {file: DejaVuSans.ttf, chars: "é€ñ"}}
macro: boot.vfm
EOF
    expect_exit 0 vfdflash diff old.vfdimg product.vfdimg
    expect_text stdout '! bitmap a: removed' '  bitmap b: has other dots' \
        '! bitmap c: moved from sector 2 at 0xBB80 to sector 4 at 0x0000' \
        '  bitmap new: added in sector 3 at 0x0000' '  font f: 1 glyph added' '  macro: added' \
        '  sector 4: changed, from 0 to 800 bytes'
}

run_tests
