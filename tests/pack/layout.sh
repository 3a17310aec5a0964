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

test_the_fill_area_is_the_end_of_the_last_sector_with_room() {
    noise a.png 8000 64 1
    build <<<'bitmaps: {a: a.png}'
    expect_equal "$(fact '[.format, .fill.sector, .fill.address]')" '[1,4,63488]'
    build <<<'bitmaps: {a: {file: a.png, sector: 4}}'
    expect_equal "$(fact .fill.sector)" 3
    build <<<$'sector-count: 1\nbitmaps: {a: a.png}'
    expect_equal "$(fact .fill)" null
    build <<<$'module: gp1202b02c\nbitmaps: {a: a.png}'
    expect_equal "$(fact '[.fill.sector, .fill.address]')" '[2,64256]'
}

test_the_fill_area_stays_erased() {
    noise a.png 7900 64 1
    noise fits.png 36 64 2
    noise wider.png 37 64 3
    build <<<$'sector-count: 1\nbitmaps: {a: a.png}'
    mv product.vfdimg old.vfdimg
    build --keep-layout old.vfdimg <<<$'sector-count: 1\nbitmaps: {a: a.png, b: fits.png}'
    expect_equal "$(fact .fill)" "$(fact .fill old.vfdimg)"
    refuse --keep-layout old.vfdimg <<<$'sector-count: 1\nbitmaps: {a: a.png, b: wider.png}'
    expect_text stderr 'keeps the fill area erased'
    refuse --keep-layout old.vfdimg <<<$'sector-count: 1\nbitmaps: {b: {file: fits.png, sector: 1, address: 0xF700}}'
    expect_text stderr "'b' reaches past 0xF800 of sector 1, which must stay erased"
    build <<<$'sector-count: 1\nbitmaps: {a: a.png, b: wider.png}'
    expect_exit 0 vfdflash diff old.vfdimg product.vfdimg
    expect_text stdout '! fill area: sector 1 at 0xF800 is no longer erased'
}

test_proportional_glyphs_keep_their_addresses_and_widths() {
    local glyphs='[.fonts.f.glyphs[] | select(.character < 128)] | sort_by(.character)'
    build <<<'fonts: {f: {file: DejaVuSans.ttf, height: 20, chars: "Wig"}}'
    mv product.vfdimg old.vfdimg
    build --werror --keep-layout old.vfdimg <<<'fonts: {f: {file: DejaVuSans.ttf, height: 20, chars: "øgiW"}}'
    expect_equal "$(fact "$glyphs")" "$(fact "$glyphs" old.vfdimg)"
    expect_exit 0 vfdflash diff old.vfdimg product.vfdimg
    expect_text stdout '  font f: 1 glyph added'
    expect_no_text stdout '!'
    refuse --keep-layout old.vfdimg <<<'fonts: {f: {file: DejaVuSans.ttf, height: 20, chars: "Wig", bold: true}}'
    expect_text stderr 'dots wide, but firmware in the field draws'
    vfdflash build product.yaml -o bold.vfdimg
    expect_exit 0 vfdflash diff old.vfdimg bold.vfdimg
    grep -q '^! font f: .* with another width' stdout
    refuse --keep-layout old.vfdimg <<<'fonts: {f: {file: DejaVuSans.ttf, height: 30, chars: "Wig"}}'
    expect_text stderr 'has another size or store'
}

test_diff_lists_fields() {
    printf 'field a at 0,0 width 9\nfield b at 0,16 width 9\n' >main.vfm
    build <<<'screens: {main: main.vfm}'
    mv product.vfdimg old.vfdimg
    printf 'field a at 0,0 width 9 align right\nfield c at 0,16 width 9\n' >main.vfm
    build <<<'screens: {main: main.vfm}'
    expect_exit 0 vfdflash diff old.vfdimg product.vfdimg
    expect_text stdout '  field main.a: changed' '  field main.b: removed' '  field main.c: added'
}

test_diff_lists_languages() {
    printf 'id,en,de,fr\nyes,Yes,Ja,Oui\n' >ui.csv
    build <<<'messages: {ui: {file: ui.csv, font: DejaVuSans.ttf, ys: 2}}'
    mv product.vfdimg old.vfdimg
    printf 'id,de,en,it\nyes,Ja,Yes,Si\n' >ui.csv
    vfdflash build product.yaml -o product.vfdimg --keep-layout old.vfdimg --werror
    expect_exit 0 vfdflash diff old.vfdimg product.vfdimg
    expect_text stdout '  language fr: removed' '! bitmap yes_fr: removed' '  language it: added' \
        '  language de: was number 1 in the header, is 0'
    expect_no_text stdout yes_de
}

run_tests
