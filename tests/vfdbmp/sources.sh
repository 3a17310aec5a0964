#!/usr/bin/env bash
# Every kind of PNG and GIF, and files that are neither.
# shellcheck source=tests/vfdbmp/pictures.sh
source "$(dirname "$0")/pictures.sh"

# expect_letter FILE [DEPTH TYPE]: it gives the letter; its header has that depth and colour type.
expect_letter() {
    (($# == 1)) || expect_equal "$(hex -j 24 -N 2 "$1")" "$2"
    expect_exit 0 vfdbmp -q "$1" -o -
    expect_bytes stdout "$LETTER_BYTES"
    expect_equal "$(cat stderr)" ""
}

test_every_depth_gives_the_same_dots() {
    local kind interlace
    for interlace in -force -interlace; do
        for kind in 1:01 3:02 15:04 255:08 65535:10; do
            grey "${LETTER[@]}" | pamdepth "${kind%:*}" | pamtopng >plain.png
            expect_letter plain.png "${kind#*:} 00"
            pngtopam plain.png | pnmtopng "$interlace" >other.png
            expect_letter other.png
        done
    done
    for kind in 255:08 65535:10; do
        grey "${LETTER[@]}" | pgmtoppm white | pamdepth "${kind%:*}" | pamtopng >colour.png
        expect_letter colour.png "${kind#*:} 02"
    done
}

test_noise_agrees_with_netpbm_plain_and_interlaced() {
    local size depth interlace
    for size in '1 1' '3 9' '67 61'; do
        for depth in 3 255 65535; do
            # shellcheck disable=SC2086 # two numbers
            pgmnoise -randomseed=7 -maxval="$depth" $size >noise.pgm
            for interlace in -paeth -interlace; do
                pnmtopng -force "$interlace" noise.pgm >noise.png
                vfdbmp -q noise.png --ys 8 -o out.bin
                # White from 128 of 255; packed PBM has a 1 for black.
                pamditherbw -threshold -value=0.501955 noise.pgm | pamtopnm | pnminvert |
                    pnmpad -white -height=64 -valign=0 | pamflip -transpose >expected.pbm
                cmp out.bin <(tail -c $((${size% *} * 8)) expected.pbm)
            done
        done
    done
}

test_palette_with_white_first() {
    echo 'P3 2 1 255 255 255 255 0 0 0' >palette.ppm
    grey "${LETTER[@]}" | pgmtoppm white | pnmtopng -palette=palette.ppm >white.png
    expect_equal "$(hex -j 41 -N 6 white.png)" 'FF FF FF 00 00 00'
    expect_letter white.png '01 03'
}

test_gamma_and_a_bad_profile_change_nothing() {
    local gamma
    png near.png 555 544 554 544
    for gamma in '00 00 27 10' '00 04 93 E0' '00 00 00 00'; do
        with_chunk near.png gAMA "$gamma" >gamma.png
        expect_letter gamma.png
    done
    with_chunk near.png iCCP 78 00 00 78 9C 03 00 00 00 00 01 >profile.png
    expect_letter profile.png
}

test_colour_hidden_under_alpha_is_dark() {
    grey "${LETTER[@]}" >alpha.pgm
    cutout rgba.png <(plain 3 4 yellow) alpha.pgm
    expect_letter rgba.png '08 06'
    cutout grey.png <(pgmmake 1 3 4) alpha.pgm
    expect_letter grey.png '08 04'
}

test_palette_and_colour_key_transparency_are_dark() {
    grey "${LETTER[@]}" | pgmtoppm yellow-white >keyed.ppm
    pnmtopng -transparent==yellow keyed.ppm >palette.png
    expect_letter palette.png '01 03'
    pnmtopng -force -transparent==yellow keyed.ppm >key.png
    expect_letter key.png '08 02'
    grey 888 899 889 899 | pnmtopng -force -transparent==white >grey.png
    expect_letter grey.png '08 00'
    pamtogif -quiet -transparent==yellow keyed.ppm >key.gif
    expect_letter key.gif
}

test_interlaced_gif() {
    pgmnoise -randomseed=3 19 23 >noise.pgm
    pamtogif -quiet -interlace noise.pgm >noise.gif
    cmp <(vfdbmp -q noise.gif -o -) <(pnmtopng noise.pgm | vfdbmp -q - -o -)
}

test_other_formats_are_named_with_how_to_export() {
    grey "${LETTER[@]}" >picture.png
    refused 1 'a PGM file, not a PNG, SVG, JPEG, GIF, WebP or BMP' picture.png
    echo '%PDF-1.6' >logo.ai
    refused 1 'a PDF or Illustrator file' logo.ai
    expect_text stderr 'Export it as an SVG'
    echo '%!PS-Adobe-3.0 EPSF-3.0' >logo.eps
    refused 1 'Export it as an SVG' logo.eps
    printf '8BPS\0\1' >logo.psd
    refused 1 'a Photoshop file' logo.psd
    expect_text stderr 'Export it as a PNG'
    echo '<!DOCTYPE html><html><svg/></html>' >logo.svg
    refused 1 'not its web page' logo.svg
    echo 'version https://git-lfs.github.com/spec/v1' >pointer.png
    refused 1 'git lfs pull' pointer.png
}

test_every_bad_file_is_reported_in_one_run() {
    letter letter.png
    : >empty.png
    echo hello >text.png
    refused 1 'empty.png: error: the file is empty' empty.png letter.png text.png missing.png
    expect_text stderr 'text.png: error: the file is not a PNG, SVG' missing.png
}

test_a_file_cut_anywhere_is_refused() {
    local file size
    letter letter.png
    grey "${LETTER[@]}" | pamtogif -quiet >letter.gif
    for file in letter.png letter.gif; do
        for ((size = 4; size < $(wc -c <"$file"); size += 3)); do
            head -c "$size" "$file" >short
            refused 1 'error: the file is a damaged' short
        done
    done
}

test_a_changed_byte_is_refused() {
    letter letter.png
    { head -c 45 letter.png && printf '\xAA' && tail -c +47 letter.png; } >changed.png
    refused 1 'a damaged PNG' changed.png
}

test_an_animated_png_gives_a_warning() {
    letter letter.png
    with_chunk letter.png acTL 00 00 00 02 00 00 00 00 >moving.png
    refused 1 'only the still picture of an animated PNG' moving.png --werror
}

test_a_lost_transparency_chunk_gives_a_warning() {
    grey "${LETTER[@]}" | pnmtopng >palette.png
    with_chunk palette.png tRNS 00 00 00 00 00 00 00 >long.png
    refused 1 "the PNG's transparency is lost" long.png --werror
    grep -qx '  Export it again, with an alpha channel.' stderr
    { head -c -12 palette.png && chunk tRNS 00 00 && chunk IEND; } >late.png
    refused 1 "the PNG's transparency is lost" late.png --werror
}

# A browser gives the web page only those.
test_with_a_height_only_the_high_bytes_of_16_bits_count() {
    echo 'P2 2 1 65535 32800 0' | pnmtopng >deep.png
    convert_to 8 deep.png --ink light
    expect_dots ..
    convert_to 8 deep.png --ink light --fit pixels
    expect_dots '#.'
    convert_to 8 deep.png --ink light --height 1
    expect_dots '#'
}

test_standard_input_and_pipes_can_be_trimmed_and_compared() {
    grey "${LETTER[@]}" | pnmpad -black -left=5 -top=3 | pnmtopng >padded.png
    expect_exit 0 vfdbmp - --trim --compare sheet.png -o - <padded.png
    expect_bytes stdout "$LETTER_BYTES"
    pngtopam sheet.png >/dev/null
    expect_exit 0 vfdbmp <(cat padded.png) --trim -o -
    expect_bytes stdout "$LETTER_BYTES"
}

run_tests
