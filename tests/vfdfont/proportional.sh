#!/usr/bin/env bash
# Proportional fonts.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

# convert FONT HEIGHT [OPTION...]: to font.bin, and sets WIDTHS from the C header.
convert() {
    ROWS=$((($2 + 7) / 8 * 8))
    vfdfont -q "$1" --height "${@:2}" -o font.bin
    vfdfont -q "$1" --height "${@:2}" --name font -o font.h
    mapfile -t WIDTHS < <(sed -n '/font_widths/,/}/p' font.h | tail -n +2 | grep -oE '[0-9]+')
}

# glyph INDEX: of the last font, as a PBM file.
glyph() {
    local width left=0
    for width in "${WIDTHS[@]:0:$1}"; do left=$((left + width)); done
    columns "$ROWS" font.bin | pamcut -left $left -width "${WIDTHS[$1]}"
}

test_each_height_is_filled_and_not_exceeded() {
    local height
    for height in 5 7 8 11 16 20 33 64; do
        convert DejaVuSans.ttf $height --chars 'Wig|'
        measure < <(columns $ROWS font.bin)
        expect_true "TOP + HEIGHT <= $height && HEIGHT * 8 >= $height * 7"
        ((WIDTHS[0] > 2 * WIDTHS[1]))
    done
    expect_exit 2 vfdfont DejaVuSans.ttf --height 4 -o out.bin
    expect_exit 2 vfdfont DejaVuSans.ttf --height 65 -o out.bin
    expect_exit 2 vfdfont DejaVuSans.ttf --height 8 --module m202sd16la -o out.bin
    expect_text stderr 'no proportional fonts'
}

# A label of one letter is neither condensed nor cut, so it shows all of that letter's dots.
test_glyphs_keep_their_dots_and_do_not_touch() {
    local font index letters=(f j W)
    for font in Roboto-Italic.ttf LiberationSerif-Italic.ttf OpenSans-Regular.ttf; do
        convert $font 24 --pixel-size 20 --baseline 18 --chars fjW
        for index in 0 1 2; do
            vfdfont -q $font --ys 3 --pixel-size 20 --baseline 18 --text "${letters[index]}" -o letter.bin
            expect_dots <(glyph $index | ink) <(columns 24 letter.bin | ink)
            measure < <(glyph $index)
            expect_true 'RIGHT >= 1'
        done
    done
}

test_digits_are_equally_wide_unless_asked() {
    local font
    for font in Inter-roman.var.ttf Quicksand-Regular.ttf Karla-Regular.otf; do
        convert $font 20 --chars 0123456789
        expect_equal "$font $(printf '%s\n' "${WIDTHS[@]:0:10}" | sort -u | wc -l)" "$font 1"
    done
    convert Inter-roman.var.ttf 20 --chars 10 --features pnum
    ((WIDTHS[0] < WIDTHS[1]))
}

test_ascii_takes_less_flash_than_in_cells() {
    local font height
    for font in DejaVuSans.ttf Carlito-Regular.ttf NotoSans-Regular.ttf Roboto-Italic.ttf; do
        for height in 16 24; do
            (($(vfdfont -q $font --height $height -o - | wc -c) < 95 * height * height / 16))
        done
    done
}

test_fallbacks_and_drawn_glyphs_have_their_own_widths() {
    pbmmake -white 13 9 | pnmpad -black -right 2 | pnmtopng >block.png
    convert DejaVuSans.ttf 16 --chars i漢 --fallback wqy-microhei.ttc --glyph U+E000=block.png
    ((WIDTHS[1] > 3 * WIDTHS[0]))
    expect_equal "${WIDTHS[2]}" 15
    expect_dots <(glyph 2 | ink) <(pbmmake -black 13 9)
}

test_an_exported_sheet_gives_the_same_font() {
    vfdfont -q Roboto-Italic.ttf --height 20 --chars 'Wif1 ' --export sheet.png -o first.bin
    vfdfont -q --height 20 --chars 'Wif1 ' --sheet sheet.png -o - | cmp - first.bin
}

run_tests
