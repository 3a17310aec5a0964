#!/usr/bin/env bash
# Inks, thresholds and dithers, and what is said about them.
# shellcheck source=tests/vfdbmp/pictures.sh
source "$(dirname "$0")/pictures.sh"

WORD=('#..#.###' '#..#..#.' '####..#.' '#..#..#.' '#..#.###')

# badge COLOUR LETTERING: badge.png, a disc of 32x32 that bears the word, which is word.pgm.
badge() {
    grey "${WORD[@]}" | pamenlarge 2 | pnmpad -black -width=32 -height=32 >word.pgm
    pgmtoppm "$1-$2" word.pgm >badge.ppm
    pgmramp -ellipse 32 32 | pamfunc -multiplier=255 >disc.pgm
    cutout badge.png badge.ppm disc.pgm
}

# expect_shape PGM: the result is lit where that file is white.
expect_shape() {
    diff -u <(pamditherbw -threshold "$1" | pamtopnm -plain | tail -n +3 | tr -d ' \n' | tr 01 '#.') \
        <(tr -d '\n' <dots)
}

test_light_is_rec_601_luma_from_128() {
    # Greys of 127 and 128; greens of 127.97 and 128.55; red, magenta and cyan.
    echo 'P3 7 1 255 127 127 127 128 128 128 0 218 0 0 219 0 255 0 0 255 0 255 0 255 255' |
        pnmtopng -force >colours.png
    convert_to 8 colours.png --ink light
    expect_dots .#.#..#
    convert_to 8 colours.png --ink dark
    expect_dots '#.#.##.'
    convert_to 8 colours.png --threshold 105
    expect_dots '####.##'
}

test_alpha_weighs_each_ink() {
    echo 'P2 6 1 255 0 127 128 0 127 128' >alpha.pgm
    cutout soft.png <(grey '###...') alpha.pgm
    convert_to 8 soft.png --ink light
    expect_dots ..#...
    convert_to 8 soft.png --ink dark
    expect_dots .....#
    convert_to 8 soft.png --ink alpha
    expect_dots ..#..#
}

test_artwork_of_any_colour_on_a_transparent_background_is_lit() {
    local choice
    grey "${WORD[@]}" >word.pgm
    for choice in black:alpha darkred:alpha navy:alpha white:light yellow:light; do
        cutout logo.png <(plain 8 5 "${choice%:*}") word.pgm
        convert_to 8 logo.png
        expect_dots "${WORD[@]}"
        expect_text stderr "chose --ink ${choice#*:}"
    done
}

test_dark_lettering_beside_a_bright_mark() {
    pamcat -lr <(plain 6 5 orange) <(plain 8 5 black) >colours.ppm
    pamcat -lr <(pgmmake 1 5 5) <(pgmmake 0 1 5) <(grey "${WORD[@]}") >alpha.pgm
    cutout logo.png colours.ppm alpha.pgm
    convert_to 8 logo.png
    expect_dots "${WORD[@]/#/#####.}"
}

test_light_lettering_on_a_dark_badge() {
    badge navy white
    convert_to 32 badge.png
    expect_shape word.pgm
}

test_a_small_dark_shape_among_light_ones_is_kept() {
    pamcat -lr <(plain 41 8 white) <(plain 2 8 darkred) >colours.ppm
    pamcat -lr -jtop -black <(pgmmake 1 40 8) <(grey .## .##) >alpha.pgm
    cutout logo.png colours.ppm alpha.pgm
    convert_to 8 logo.png
    expect_shape alpha.pgm
}

test_small_lettering_on_a_wide_badge_is_not_inverted() {
    grey "${WORD[@]}" | pamenlarge 2 | pnmpad -black -width=200 -height=32 >word.pgm
    cutout pill.png <(pgmtoppm navy-white word.pgm) <(pgmmake 1 190 32 | pnmpad -black -width=200)
    convert_to 32 pill.png
    expect_shape word.pgm
}

test_a_plain_ink_names_the_threshold_that_shows_lettering() {
    badge rgb:a0/a0/a0 white
    convert_to 32 badge.png --ink light
    expect_shape disc.pgm
    expect_text stderr 'details are lost' 'give --threshold 208'
    convert_to 32 badge.png --ink light --threshold auto
    expect_shape word.pgm
}

test_a_light_background_is_pointed_out() {
    grey "${WORD[@]}" | pnminvert | pnmpad -white -width=10 -height=7 | pnmtopng >paper.png
    convert_to 8 paper.png
    expect_text stderr 'the light background is lit' 'give --ink dark'
    convert_to 8 paper.png --ink dark --trim
    expect_dots "${WORD[@]}"
}

test_a_blank_result_warns_and_names_the_option() {
    grey "${WORD[@]}" >word.pgm
    cutout black.png <(plain 8 5 black) word.pgm
    convert_to 8 black.png --ink light
    expect_text stderr 'warning: the result is all dark' 'Try --ink dark'
    png dim.png 1313
    convert_to 8 dim.png -q
    expect_text stderr 'warning: the result is all dark' 'Try --threshold auto'
    png pale.png 7979
    refused 1 'the result is all lit' pale.png --werror
    expect_text stderr 'Try --threshold auto'
    cutout clear.png word.pgm <(pgmmake 0 8 5)
    convert_to 8 clear.png
    expect_text stderr 'Every pixel is transparent'
}

test_threshold_auto_parts_two_tones() {
    local tones
    for tones in 1313 7979; do
        png low.png "$tones"
        convert_to 8 low.png --threshold auto
        expect_dots .#.#
        expect_text stderr 'chose --threshold '
    done
}

test_invert_leaves_padding_and_transparent_pixels_dark() {
    cutout mixed.png <(grey '#.#.') <(grey '##..')
    convert_to 8 mixed.png --ink light --invert --width 6
    expect_dots .#....
}

test_dithers_light_a_share_of_dots_as_large_as_the_tone() {
    pgmmake 0.25 64 64 | pnmtopng >quarter.png
    convert_to 64 quarter.png --dither bayer
    expect_lit 1024 1024
    convert_to 64 quarter.png --dither floyd-steinberg
    expect_lit 980 1060
    # Atkinson passes on 3/4 of the error, which darkens what is dark.
    convert_to 64 quarter.png --dither atkinson
    expect_lit 600 900
}

test_dither_patterns() {
    pgmmake 0.5 4 2 | pnmtopng >half.png
    convert_to 8 half.png --dither bayer
    expect_dots '#.#.' .#.#
    # 113 a pixel. With 7/16 of each error: 113, 162, 72, 145. With 1/8 twice: 113, 127, 143, 115.
    png row.png 4444
    convert_to 8 row.png --dither floyd-steinberg
    expect_dots .#.#
    convert_to 8 row.png --dither atkinson
    expect_dots ..#.
}

test_dithers_leave_a_transparent_background_clean() {
    local dither
    cutout soft.png <(pgmmake 0.45 32 32) <(pgmmake 1 16 32 | pnmpad -black -right=16)
    for dither in floyd-steinberg atkinson bayer; do
        convert_to 32 soft.png --ink light --dither "$dither"
        expect_lit 200 260
        expect_no_text <(cut -c 17- dots) '#'
    done
}

test_each_caption_of_the_comparison_gives_its_picture() {
    local caption count=0 logo=$SOURCE/assets/art/logo.png
    pngtopam -alphapam "$logo" | pamscale -reduce 4 -quiet | pamtopng >logo.png
    vfdbmp -q logo.png --ys 4 --compare - >sheet
    expect_text sheet 'as it is' '--ink dark' '--dither atkinson'
    while read -r caption; do
        # shellcheck disable=SC2086 # the options
        vfdbmp -q logo.png --ys 4 $caption --preview - >one
        diff one <(grep -x -m 1 -B "$(wc -l <one)" -- " *$caption *" sheet | head -n -1)
        count=$((count + 1))
    done < <(grep -e -- sheet)
    ((count >= 6 && count <= 12)) || fail "$count choices"
}

test_the_comparison_starts_with_the_source_and_offers_a_height() {
    grey "${WORD[@]}" | pamenlarge 8 | pnmpad -black -width=512 -height=128 |
        pgmtoppm white-rgb:12/34/56 | pnmtopng >logo.png
    vfdbmp -q logo.png --ys 4 --compare - >sheet
    expect_equal "$(grep -oE 'the source|as it is|--height 32' sheet | xargs)" \
        'the source as it is --height 32'
    vfdbmp -q logo.png --ys 4 --compare sheet.png
    pngtopam sheet.png | ppmhist -noheader -hexcolor >colours
    expect_text colours '0012  0034  0056'
}

run_tests
