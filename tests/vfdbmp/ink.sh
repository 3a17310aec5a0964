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

test_a_badge_keeps_its_lettering_beside_dark_lettering() {
    badge navy white
    cutout logo.png <(pnmpad -black -right=32 badge.ppm) <(pamcat -lr disc.pgm word.pgm)
    convert_to 32 logo.png
    expect_shape <(pamcat -lr word.pgm word.pgm)
    expect_text stderr 'shape by shape'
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

test_a_dark_letter_that_touches_a_bright_mark_is_kept() {
    pamcat -lr <(plain 32 32 yellow) <(plain 16 32 black) >colours.ppm
    pamcat -lr -jtop -black <(pgmmake 1 32 32) <(grey '####.' '#....' '####.' | pamenlarge 3 | pnmpad -black -right=1) >alpha.pgm
    cutout logo.png colours.ppm alpha.pgm
    convert_to 32 logo.png
    expect_shape alpha.pgm
}

test_a_gradient_or_gloss_is_not_lettering() {
    pgmramp -ellipse 32 32 | pamfunc -multiplier=255 >disc.pgm
    cutout shaded.png <(pgmramp -tb 32 32) disc.pgm
    convert_to 32 shaded.png
    expect_shape disc.pgm
    # A sheen that fades downwards, and is sharp against the dark rim above it.
    pgmramp -tb 14 12 | pnminvert | pamfunc -multiplier=0.5 | pamfunc -adder=70 |
        pnmpaste - 9 4 <(pgmmake 0.27 32 32) >gloss.pgm
    cutout glossy.png gloss.pgm disc.pgm
    convert_to 32 glossy.png
    expect_shape disc.pgm
}

test_lettering_shows_on_a_badge_of_any_tone() {
    badge rgb:a0/a0/a0 white
    convert_to 32 badge.png
    expect_shape word.pgm
    expect_text stderr 'chose --threshold 208'
    convert_to 32 badge.png --threshold 128
    expect_shape disc.pgm
    convert_to 32 badge.png --ink light
    expect_shape disc.pgm
    expect_text stderr 'details are lost' 'give --threshold 208'
    convert_to 32 badge.png --ink light --threshold auto
    expect_shape word.pgm
    badge red black
    convert_to 32 badge.png
    expect_shape <(pamarith -subtract disc.pgm word.pgm)
}

test_two_light_colours_side_by_side_are_both_lit() {
    pgmramp -ellipse 32 32 | pamfunc -multiplier=255 >disc.pgm
    cutout halves.png <(pamcat -lr <(plain 16 32 orange) <(plain 16 32 white)) disc.pgm
    convert_to 32 halves.png
    expect_shape disc.pgm
}

test_a_high_threshold_does_not_blank_a_shaded_shape() {
    # A bright bar with a highlight: dark ink would light none of it.
    pnmpaste <(pgmmake 1 12 2) 1 1 <(pgmmake 0.7 30 8) | pnmpad -black -bottom=24 >bar.pgm
    pnmpaste <(pgmmake 0.7 4 32) 0 0 bar.pgm | pnmpaste <(pgmmake 1 2 6) 1 1 >shaded.pgm
    pamfunc -multiplier=255 shaded.pgm >shape.pgm
    cutout shaded.png shaded.pgm shape.pgm
    convert_to 32 shaded.png --threshold 220
    expect_shape shape.pgm
    convert_to 32 shaded.png
    expect_shape shape.pgm
    expect_no_text stderr 'details are lost'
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
    ((count >= 6 && count <= 11)) || fail "$count choices"
}

run_tests
