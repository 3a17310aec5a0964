#!/usr/bin/env bash
# A manifest's fonts: their characters, stores and codes.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

# characters FONT
characters() {
    fact "[.fonts.$1.glyphs[].character] | implode"
}

test_a_font_without_chars_holds_what_scripts_print() {
    printf 'text "12:30" at 0,0 font digits\ntext "Café 5€" at 0,48\nwait 1s\n' >boot.vfm
    echo 'text "4 1" at 0,0 font digits' >four.vfm
    build <<'EOF'
fonts:
  digits: {file: DejaVuSansMono.ttf, size: 16x32}
  accents: DejaVuSansMono.ttf
  unused: {file: DejaVuSansMono.ttf, size: 12x24}
macro: boot.vfm
screens: {four: four.vfm}
EOF
    expect_equal "$(characters digits)" 12:304
    expect_equal "$(characters accents)" é€
    expect_text stderr "product.yaml:4:3: warning: no script prints in the font 'unused'"
    expect_equal "$(fact '[.fonts.digits.glyphs[].code] | implode')" 12:304
}

test_glyphs_that_fill_gaps_are_sized_as_among_ascii() {
    printf 'text "Café 5€" at 0,48\nwait 1s\n' >boot.vfm
    build --werror <<<'{fonts: {accents: DejaVuSansMono.ttf}, macro: boot.vfm}'
    vfdfont DejaVuSansMono.ttf --chars é€ --range U+21-U+7E -o among.bin
    unzip -p product.vfdimg fonts.bin | cmp - <(head -c 32 among.bin)
    vfdfont DejaVuSansMono.ttf --chars é€ -o alone.bin
    expect_exit 1 cmp -n 32 alone.bin among.bin
    echo 'text "éne" at 0,0 font accents' >>boot.vfm
    build --werror <<<'{fonts: {accents: DejaVuSansMono.ttf}, macro: boot.vfm}'
    unzip -p product.vfdimg fonts.bin | cmp -n 16 - among.bin
    build --werror <<<'{fonts: {accents: {file: DejaVuSansMono.ttf, chars: é€ne}}, macro: boot.vfm}'
    unzip -p product.vfdimg fonts.bin | cmp -n 32 - among.bin
    # No script prints it: it is for the firmware.
    build --werror <<<'fonts: {accents: {file: DejaVuSansMono.ttf, chars: é€}}'
    unzip -p product.vfdimg fonts.bin | cmp -n 32 - among.bin
}

test_a_spare_code_hides_nothing_in_use() {
    printf 'text "ﾟﾞé" at 0,0\nwait 1s\n' >boot.vfm
    build <<<'{fonts: {accents: DejaVuSansMono.ttf}, macro: boot.vfm}'
    expect_part macro.bin 1B 6A 45 31 1B 4A 46 31 1B 4A 57 30 00 00 DF DE DD 1B 6A 77 0A
}

test_glyphs_are_those_of_vfdfont() {
    local font=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
    vfdfont "$font" --size 12x24 --chars 'Wg0' --bold -o alone.bin
    build <<<'fonts: {a: {file: DejaVuSans.ttf, size: 12x24, chars: Wg0, bold: true}}'
    unzip -p product.vfdimg fonts.bin | cmp - alone.bin
}

test_the_seventeenth_user_glyph_is_an_error() {
    echo 'scroll "ABC" at 0,0 font a' >boot.vfm
    refuse <<'EOF'
fonts:
  a: {file: DejaVuSans.ttf, range: U+41-U+4A}
  b: {file: DejaVuSans.ttf, range: U+61-U+67}
screens: {boot: boot.vfm}
EOF
    expect_text stderr 'product.yaml:3:3: error: 17 user glyphs of 8x16 in all fonts together' 'store: sector'
    expect_equal "$(grep -c error: stderr)" 1
}

test_a_sector_keeps_thousands() {
    build --header assets.h <<'EOF'
fonts:
  kanji: {file: VL-Gothic-Regular.ttf, size: 16x16, range: U+4E00-U+7FFF, skip-missing: true, store: sector}
EOF
    (($(fact '.fonts.kanji.glyphs | length') > 3000)) || fail 'glyphs are missing'
    expect_equal "$(fact '[.fonts.kanji.glyphs[].sector] | unique | .[:2]')" '[1,2]'
    gcc -std=c99 -Wall -Wextra -Werror -fsyntax-only -x c assets.h
}

test_a_label_is_a_bitmap() {
    build <<<'bitmaps: {hello: {text: "Grüß Gott", font: DejaVuSans.ttf, ys: 3}}'
    vfdfont /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf --text 'Grüß Gott' --ys 3 -o alone.bin
    unzip -p product.vfdimg sector1.bin | cmp - alone.bin
    expect_equal "$(fact .bitmaps.hello.height)" 24
}

test_a_font_without_chars_holds_what_a_field_may_show() {
    printf 'field %s at 0,%s width 99 font %s sample "%s"\n' level 0 digits 12 title 32 words Ré >main.vfm
    build --werror <<'EOF'
fonts:
  digits: {file: DejaVuSans.ttf, height: 32}
  words: {file: DejaVuSans.ttf, height: 16}
screens: {main: main.vfm}
EOF
    expect_equal "$(fact '[.fonts.digits.glyphs[].character] | sort | implode')" ' +-.0123456789:'
    expect_equal "$(fact '[.fonts.words.glyphs[].character] | sort == [range(32; 127), 233]')" true
}

test_joined_text_in_a_font_points_to_labels() {
    echo 'text "مرحبا" at 0,0 font body' >main.vfm
    build <<<'{fonts: {body: DejaVuSansMono.ttf}, screens: {main: main.vfm}}'
    expect_text stderr 'main.vfm:1:6: warning:' 'Make this text a label'
}

run_tests
