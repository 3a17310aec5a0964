#!/usr/bin/env bash
# Glyphs from pictures.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

# noise WIDTH HEIGHT NAME: NAME.pbm, and NAME.png with its black dots white.
noise() {
    pgmnoise -randomseed "$1" "$1" "$2" | pamditherbw -threshold | pamtopnm >"$3.pbm"
    pnminvert "$3.pbm" | pnmtopng >"$3.png"
}

test_a_drawn_glyph_replaces_one_and_leaves_the_rest() {
    noise 8 16 drawn
    vfdfont -q DejaVuSans.ttf --chars AgB -o plain.bin
    vfdfont -q DejaVuSans.ttf --chars AgB --glyph g=drawn.png --glyph U+E000=drawn.png -o out.bin
    expect_dots <(cell 8x16 out.bin 0) <(cell 8x16 plain.bin 0)
    expect_dots <(cell 8x16 out.bin 1) drawn.pbm
    expect_dots <(cell 8x16 out.bin 2) <(cell 8x16 plain.bin 2)
    expect_dots <(cell 8x16 out.bin 3) drawn.pbm
}

test_a_small_picture_goes_to_the_top_left() {
    noise 5 7 drawn
    vfdfont -q --glyph ==drawn.png -o out.bin
    expect_dots <(columns 16 out.bin) <(pnmpad -white -right 3 -bottom 9 drawn.pbm)
}

test_a_sheet_is_read_in_rows() {
    noise 16 32 sheet
    vfdfont -q --sheet abc=sheet.png --chars ca -o out.bin
    expect_dots <(cell 8x16 out.bin 0) <(pamcut 0 16 8 16 sheet.pbm)
    expect_dots <(cell 8x16 out.bin 1) <(pamcut 0 0 8 16 sheet.pbm)
    expect_dots <(cell 8x16 out.bin 2) <(pamcut 8 0 8 16 sheet.pbm)
}

test_an_exported_sheet_comes_back_unchanged() {
    local options
    for options in --size=12x24 --module=m202sd16la; do
        vfdfont -q DejaVuSansMono.ttf $options --export sheet.png -o font.bin
        vfdfont -q --sheet sheet.png $options -o - | cmp - font.bin
    done
}

test_pictures_of_the_wrong_size_are_errors() {
    noise 9 16 wide
    noise 16 16 two
    expect_exit 1 vfdfont --glyph a=wide.png --sheet bc=wide.png --sheet def=two.png -o out.bin
    expect_text stderr "'wide.png' is 9x16, but a cell is 8x16" 'rows of whole cells' \
        "'two.png' holds 2 cells of 8x16, but is to give 3"
    expect_exit 1 vfdfont --sheet ab=two.png --chars abc -o out.bin
    expect_text stderr "the drawn glyphs lack 1 character: 'c'"
}

test_a_dark_picture_is_reported() {
    pbmmake -black 8 16 | pnmtopng >dark.png
    expect_exit 0 vfdfont --glyph a=dark.png -o out.bin
    expect_text stderr "warning: the picture lights no dot of 'a'"
}

test_black_on_white_is_pointed_out() {
    pbmmake -black 1 10 | pnmpad -white -width=8 -height=16 | pnmtopng >paper.png
    expect_exit 0 vfdfont --glyph l=paper.png -o out.bin
    expect_text stderr "'paper.png' has a light background" 'white on black'
    pbmmake -black 6 14 | pnmpad -white -width=8 -height=16 | pnmtopng >frame.png
    expect_exit 0 vfdfont --glyph □=frame.png -o out.bin
    expect_no_text stderr 'light background'
}

run_tests
