#!/usr/bin/env bash
# What users can set instead of having it chosen, and what they are warned of.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

test_size_and_baseline_can_be_set() {
    vfdfont -q DejaVuSans.ttf --size 32x32 --pixel-size 22 --baseline 20 --chars H -o out.bin
    measure < <(cell 32x32 out.bin)
    expect_true 'HEIGHT == 16 && BOTTOM == 12' # its capitals are 1,493 of 2,048 units high
    expect_exit 1 vfdfont DejaVuSans.ttf --pixel-size 14 --baseline 15 --chars Hgy -o out.bin
    expect_text stderr "would cut off 'g' (U+0067), 'y' (U+0079)"
    expect_exit 1 vfdfont DejaVuSans.ttf --baseline 17 -o out.bin
    expect_text stderr 'Give 0 to 16'
}

test_the_size_that_is_told_gives_the_same_glyphs() {
    local told
    expect_exit 0 vfdfont DejaVuSansMono.ttf --size 12x24 -o chosen.bin
    read -ra told < <(grep -o -- '--pixel-size.*' stderr)
    vfdfont -q DejaVuSansMono.ttf --size 12x24 "${told[@]}" --chars ' !' -o - | cmp -n 72 - chosen.bin
    local asked
    for asked in DejaVuSans.ttf:U+B0 DejaVuSans.ttf:U+41,U+67,U+2665 FontAwesome.otf:U+F013-U+F01E; do
        set -- "${asked%:*}" --size 16x16 --range "${asked#*:}"
        expect_exit 0 vfdfont "$@" -o chosen.bin
        read -ra told < <(grep -o -- '--pixel-size.*' stderr)
        vfdfont -q "$@" "${told[@]}" -o - | cmp - chosen.bin
    done
}

test_bold_adds_a_dot_to_each_stem() {
    write_bdf 0x43 >font.bdf
    vfdfont -q font.bdf --chars C --bold -o out.bin
    expect_bytes out.bin FFFF FFFF 0000 0000 0000 0000 0000 0000
}

test_no_hinter_loses_a_full_stop() {
    local hinting
    for hinting in font freetype none; do
        vfdfont -q Inter.var.ttf --size 6x8 --pixel-size 5 --hinting $hinting --chars . -o out.bin
        (($(cell 6x8 out.bin | count_lit) > 0))
    done
}

test_thin_weights_keep_their_bars() {
    local weight index
    for weight in 100 200; do
        vfdfont -q Inter.var.ttf --weight $weight --pixel-size 13 --chars ft -o out.bin
        for index in 0 1; do
            cell 8x16 out.bin $index | ink | pamcut -top 1 -bottom -3 | rows >middle.txt
            expect_text middle.txt '###'
        done
    done
    vfdfont -q DejaVuSans-ExtraLight.ttf --size 6x8 --chars = -o out.bin
    expect_equal "$(cell 6x8 out.bin | ink | rows | xargs)" '##### ..... #####'
}

test_a_baseline_that_leaves_no_room_is_reported() {
    expect_exit 0 vfdfont DejaVuSans.ttf --baseline 16 --chars Ag -o out.bin
    expect_text stderr 'warning: with the baseline 16 rows down, the glyphs fit only at'
    vfdfont -q DejaVuSans.ttf --baseline 16 --chars AB --werror -o out.bin
}

test_skipping_is_advised_only_if_it_would_leave_a_glyph() {
    expect_exit 1 vfdfont DejaVuSans.ttf --chars A表 -o out.bin
    expect_text stderr skip-missing
    expect_exit 1 vfdfont DejaVuSans.ttf --chars 表 --skip-missing -o out.bin
    expect_no_text stderr skip-missing
}

test_duplicate_glyphs_are_reported() {
    write_bdf 0x43 0x44 >font.bdf
    expect_exit 0 vfdfont font.bdf --chars ACD -o out.bin
    expect_text stderr "warning: different characters come out the same in 8x16: 'C' (U+0043) and 'D' (U+0044)"
    expect_exit 1 vfdfont font.bdf --chars ACD --werror -o strict.bin
    expect_missing strict.bin
}

test_characters_that_are_meant_to_look_alike_are_not_reported() {
    local font pair
    for font in DejaVuSans.ttf DejaVuSansMono.ttf Roboto-Regular.ttf; do
        vfdfont -q $font --range U+20-U+7E,U+410-U+44F --werror -o out.bin
    done
    for pair in 0x43,0x421 0xCB,0x401 0xD0,0x110 0x2D,0x2013 0xB5,0x3BC; do
        write_bdf "${pair%,*}" "${pair#*,}" >font.bdf
        vfdfont -q font.bdf --range $pair --werror -o out.bin
    done
    write_bdf 0x43 0x411 >font.bdf
    expect_exit 1 vfdfont font.bdf --chars CБ --werror -o out.bin
}

test_kanji_in_a_narrow_cell_are_reported() {
    expect_exit 0 vfdfont VL-Gothic-Regular.ttf --chars 漢字 -o out.bin
    expect_text stderr "warning: '漢' (U+6F22) and 1 more are squeezed into 8x16"
}

run_tests
