#!/usr/bin/env bash
# Sizes, scaling, cutting and turning.
# shellcheck source=tests/vfdbmp/pictures.sh
source "$(dirname "$0")/pictures.sh"

# expect_size WIDTH HEIGHT ARGUMENT...
expect_size() {
    expect_exit 0 vfdbmp "${@:3}" -o out.bin
    expect_text stderr "$1x$2 dots"
    expect_equal "$(wc -c <out.bin)" $(($1 * $2 / 8))
}

white() {
    pbmmake -white "$1" "$2" | pnmtopng >white.png
}

test_21_by_13_is_padded_dark_and_decodes_back() {
    pgmnoise -randomseed=1 21 13 | pamditherbw -threshold | pamtopnm >odd.pbm
    pnmtopng odd.pbm >odd.png
    expect_size 21 16 odd.png
    vfdbmp --decode out.bin --ys 2 -o back.png
    cmp <(pngtopam back.png) <(pnmpad -black -bottom=3 odd.pbm)
}

test_what_fits_keeps_its_pixels() {
    white 1000 9
    expect_size 1000 16 white.png
    expect_no_text stderr scaled
    letter letter.png
    convert_to 16 letter.png --ys 2 --width 5
    expect_dots "${LETTER[@]/%/..}"
}

test_what_is_too_large_is_scaled_down_with_a_note() {
    white 200 100
    expect_size 128 64 white.png
    expect_text stderr 'note: scaled down from 200x100 to 128x64'
    expect_size 64 32 white.png --ys 4
    convert_to 32 white.png --ys 4 --width 20
    expect_lit 200 200
    white 2000 100
    expect_size 256 64 white.png
    expect_text stderr 'to 256x13'
    expect_size 160 64 white.png --module gp1202b02c
}

test_fits() {
    png pair.png '#.'
    convert_to 8 pair.png --width 4 --fit contain
    expect_dots '##..' '##..'
    convert_to 8 pair.png --width 4 --fit stretch
    expect_equal "$(sort -u dots)" '##..'
    png three.png '.#.'
    convert_to 8 three.png --width 8 --fit cover
    expect_lit 64 64
    convert_to 8 three.png --width 8 --fit cover --align right
    expect_lit 0 0
    white 4 9
    refused 1 'room for a height of 8' white.png --ys 1 --fit none
    refused 1 'room for a width of 3' white.png --width 3 --fit none
}

test_alignments() {
    local place
    png dot.png '#' '#'
    for place in top-left:C00000 top:00C000 top-right:0000C0 left:180000 center:001800 \
        right:000018 bottom-left:030000 bottom:000300 bottom-right:000003; do
        vfdbmp -q dot.png --width 3 --align "${place%:*}" -o out.bin 2>/dev/null
        expect_bytes out.bin "${place#*:}"
    done
}

test_turns_and_flips_agree_with_netpbm() {
    local turn flip
    pgmnoise -randomseed=2 48 32 >noise.pgm
    pnmtopng noise.pgm >noise.png
    for turn in 0:-null 90:-cw 180:-r180 270:-ccw; do
        for flip in none:-null horizontal:-lr vertical:-tb both:-r180; do
            pamflip "${turn#*:}" noise.pgm | pamflip "${flip#*:}" | pnmtopng >turned.png
            cmp <(vfdbmp -q noise.png --ys 2 --ink light --thin-lines drop --rotate "${turn%:*}" \
                --flip "${flip%:*}" -o -) \
                <(vfdbmp -q turned.png --ys 2 --ink light --thin-lines drop -o -)
        done
    done
}

test_crop() {
    letter letter.png
    convert_to 8 letter.png --crop 2x3+1+0
    expect_dots '##' .. '#.'
    refused 1 'reaches outside the picture, which is 3x4' letter.png --crop 3x3+1+0
    refused 2 'WIDTHxHEIGHT+LEFT+TOP' letter.png --crop 3x3+1
}

test_trim_comes_before_scaling() {
    grey "${LETTER[@]}" | pnmpad -black -left=300 -right=7 -top=90 -bottom=1 >margins.pgm
    pnmtopng margins.pgm >dark.png
    cutout clear.png <(plain 310 95 black) margins.pgm
    convert_to 8 dark.png --trim
    expect_dots "${LETTER[@]}"
    convert_to 8 clear.png --trim
    expect_dots "${LETTER[@]}"
}

test_height_cuts_the_margins_and_scales_up_or_down() {
    local file
    grey "${LETTER[@]}" | pnminvert | pnmpad -white -left=30 -right=7 -top=9 -bottom=1 >small.pgm
    pnmtopng small.pgm >small.png
    pamenlarge 20 small.pgm | pnmtopng >large.png
    for file in small.png large.png; do
        convert_to 8 "$file" --height 8
        expect_dots '######' '######' '##....' '##....' '####..' '####..' '##....' '##....'
        convert_to 8 "$file" --height 4
        expect_dots "${LETTER[@]}"
    done
    expect_size 15 24 large.png --height 20
    expect_size 15 32 large.png --height 20 --ys 4
    convert_to 16 large.png --height 16 --width 3
    expect_dots "${LETTER[@]}"
    white 1000 10
    expect_size 256 32 white.png --height 32
    refused 1 'does not fit in --ys 2' large.png --height 20 --ys 2
    refused 1 'only 16 dots high' large.png --height 20 --module m202sd16la
    refused 2 height large.png --height 65
}

test_fit_pixels_undoes_an_enlargement() {
    grey "${LETTER[@]}" | pamenlarge 7 | pnmtopng >art.png
    convert_to 8 art.png --fit pixels
    expect_dots "${LETTER[@]}"
    pgmnoise -randomseed=1 3 9 | pamenlarge 2 | pnmtopng >tall.png
    refused 1 'without its enlargement by 2' tall.png --fit pixels --ys 1
    pgmnoise -randomseed=1 3 9 | pnmtopng >plain.png
    refused 1 'not a whole-number enlargement' plain.png --fit pixels --ys 1
}

test_scaling_averages_by_area_as_netpbm_does() {
    pgmnoise -randomseed=5 157 83 >noise.pgm
    pamdepth 65535 noise.pgm | pamscale -linear -xsize=45 -ysize=24 | pamdepth 255 | pnmtopng >small.png
    vfdbmp -q small.png -o expected.bin
    pnmtopng noise.pgm | vfdbmp -q - --ink light --ys 3 --thin-lines drop -o out.bin
    # Rounding may differ where a mean lies on the threshold.
    (($({ cmp -l expected.bin out.bin || true; } | wc -l) <= 2)) || fail "the dots differ"
    expect_equal "$(wc -c <out.bin)" 135
}

test_thin_lines_survive_one_dot_wide() {
    local at
    for at in 163 170 175; do
        pgmmake 1 2 512 | pnmpad -black -left="$at" -width=512 >line.pgm
        pamarith -maximum line.pgm <(pamflip -transpose line.pgm) >cross.pgm
        pnmtopng cross.pgm >light.png
        cutout dark.png <(plain 512 512 black) cross.pgm
        pnminvert cross.pgm | pnmtopng >gap.png
        convert_to 32 light.png --ys 4 --ink light
        expect_lit 63 63
        convert_to 32 dark.png --ys 4 --ink alpha
        expect_lit 63 63
        convert_to 32 gap.png --ys 4 --ink light
        expect_lit 961 961
    done
    convert_to 32 light.png --ys 4 --thin-lines drop
    expect_lit 0 0
}

test_a_thin_diagonal_is_unbroken() {
    plain 640 320 black | ppmdraw -script='setcolor white; line 0 0 639 319;' | pnmtopng >slope.png
    convert_to 32 slope.png --ys 4 --ink light
    expect_lit 64 96
    expect_no_text <(hex -w4 out.bin | fold -w 12) '00 00 00 00'
}

test_keeping_lines_does_not_fatten_shapes() {
    pgmmake 1 164 164 | pnmpad -black -left=78 -top=78 -width=512 -height=512 | pnmtopng >box.png
    convert_to 32 box.png --ys 4 --ink light
    expect_lit 100 100
}

run_tests
