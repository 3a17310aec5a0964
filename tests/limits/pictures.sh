#!/usr/bin/env bash
# JPEG, BMP, WebP and SVG files past the limits. PNG and GIF are in tests/vfdbmp/limits.sh.
# shellcheck source=../limits/limits.sh
source "$(dirname "$0")/limits.sh"

CONVERT=(vfdbmp picture -o out)

# offset_of PATTERN: of its last match in the picture.
offset_of() {
    LC_ALL=C grep -obUaP "$1" picture | tail -n 1 | cut -d: -f1
}

# overwrite OFFSET BYTE...
overwrite() {
    unhex "${@:2}" | dd of=picture bs=1 seek="$1" conv=notrunc status=none
}

# svg WIDTH HEIGHT: the picture, with the elements from standard input.
svg() {
    { echo "<svg xmlns='http://www.w3.org/2000/svg' width='$1' height='$2'>" && cat &&
        echo '</svg>'; } >picture
}

test_the_size_of_a_jpeg() {
    pgmramp -lr 16 16 | cjpeg >picture
    overwrite $(($(offset_of '\xFF\xC0') + 5)) 80 00 80 01
    refused 'the limit is 1,073,741,824 in all' "${CONVERT[@]}"
    pgmramp -lr 16 16 | cjpeg -progressive >picture
    overwrite $(($(offset_of '\xFF\xC2') + 5)) 20 00 20 01
    refused 'the limit is 67,108,864 in a progressive JPEG' "${CONVERT[@]}"
}

test_a_picture_that_exif_rotates() {
    pgmramp -lr 16 16 | cjpeg >picture
    overwrite $(($(offset_of '\xFF\xC0') + 5)) 20 00 20 01
    tail -c +3 picture >rest
    # An APP1 segment with one TIFF entry: orientation 6.
    { unhex FFD8 FFE1 0022 457869660000 4D4D002A00000008 0001 0112 0003 00000001 00060000 00000000 &&
        cat rest; } >picture
    refused 'the limit is 67,108,864 in a picture that its EXIF data rotates' "${CONVERT[@]}"
}

test_the_scans_of_a_jpeg() {
    local i
    echo '0: 0 0 0 0;' >scans
    pgmramp -lr 16 16 | cjpeg -scans scans | head -c -2 >picture
    tail -c +$(($(offset_of '\xFF\xDA') + 1)) picture >scan
    for ((i = 0; i < 100; i++)); do cat scan; done >>picture
    unhex FF D9 >>picture
    refused 'more than 100 scans' "${CONVERT[@]}"
}

test_the_size_of_a_bmp() {
    pgmramp -lr 16 16 | ppmtobmp -quiet >picture
    overwrite 18 00 20 00 00 01 20 00 00
    refused 'the limit is 67,108,864 in a BMP' "${CONVERT[@]}"
}

test_the_size_of_a_webp() {
    pgmramp -lr 16 16 | pnmtopng >small.png
    cwebp -quiet -lossless small.png -o picture
    # 8,192 by 4,097, each less one, in 14 bits.
    overwrite 21 FF 1F 00 04
    refused 'the limit is 33,554,432 in a WebP' "${CONVERT[@]}"
}

test_the_text_of_an_svg() {
    lines 17000 "<!-- $(run_of 1000 x) -->" | svg 8 8
    refused 'an SVG of more than 16 MiB' "${CONVERT[@]}"
    lines 200000 '<g/>' | svg 8 8
    refused 'an SVG of more than 200,000 elements' "${CONVERT[@]}"
    seq -f '<image href="%g.png"/>' 257 | svg 8 8
    refused 'refers to more than 256 files' "${CONVERT[@]}"
}

test_the_size_of_an_svg() {
    echo '<rect width="9" height="9"/>' | svg 40000 64
    refused 'the limits are 32767 a side and 33554432 in all' "${CONVERT[@]}" --fit none
}

test_an_svg_that_would_take_hours() {
    { echo '<filter id="f"><feTurbulence baseFrequency="0.1" numOctaves="9"/></filter>' &&
        lines 50000 '<rect width="500" height="500" filter="url(#f)"/>'; } | svg 500 500
    bounded 20 1 "${CONVERT[@]}"
    expect_text stderr 'takes more than 5 s to render'
    expect_missing out
}

run_tests
