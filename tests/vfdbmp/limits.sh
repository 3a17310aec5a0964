#!/usr/bin/env bash
# Sizes at and past the limits, in little memory, and so without sanitizers.
# shellcheck source=tests/vfdbmp/pictures.sh
source "$(dirname "$0")/pictures.sh"

vfdbmp() {
    (ulimit -v "${MEMORY:-500000}" -t 2 && exec vfdbmp "$@")
}

# empty_png WIDTH HEIGHT INTERLACE: a PNG that announces a size and holds no pixels.
empty_png() {
    unhex 89 50 4E 47 0D 0A 1A 0A
    chunk IHDR "$(printf '%08X%08X' "$1" "$2")" 08 06 00 00 "$3"
    chunk IDAT 78 9C 03 00 00 00 00 01
    chunk IEND
}

test_sizes_are_refused_from_the_header() {
    empty_png 2147483647 2147483647 00 >huge.png
    refused 1 'the limit is 65,536 a side' huge.png
    empty_png 65536 16385 00 >huge.png
    refused 1 'the limit is 1,073,741,824 in all' huge.png
    empty_png 8192 8193 01 >huge.png
    refused 1 'the limit is 67,108,864 in a GIF or an interlaced PNG' huge.png
    empty_png 65536 16384 00 >hollow.png
    refused 1 'a damaged PNG' hollow.png
}

# gif SIZE FRAMES: a screen of SIZE, in hex, with that many frames of one pixel.
gif() {
    printf GIF89a
    unhex "$1" 80 00 00 FF FF FF 00 00 00
    printf '\x2C\0\0\0\0\1\0\1\0\0\2\2\x44\1\0%.0s' $(seq "$2")
    unhex 3B
}

test_gifs_are_refused_before_they_are_decoded() {
    gif 'FF FF FF FF' 1 >huge.gif
    refused 1 'the limit is 67,108,864' huge.gif
    gif '01 00 01 00' 4097 >long.gif
    refused 1 'more than 4,096 frames' long.gif
    gif '00 10 00 10' 65 >heavy.gif
    refused 1 'more than 1,073,741,824 pixels' heavy.gif
    gif '01 00 01 00' 4096 >longest.gif
    expect_exit 0 vfdbmp longest.gif -o out.bin
    expect_equal "$(wc -c <out.bin)" 4096
}

test_a_png_loads_no_other_decoder() {
    letter letter.png
    LD_DEBUG=files vfdbmp letter.png -o out.bin 2>loaded
    expect_text loaded libpng
    expect_no_text loaded libjpeg
    expect_no_text loaded libwebp
    expect_no_text loaded librsvg
}

# It has too many colour changes to be kept decoded, so it is read again.
test_a_large_noisy_picture_needs_bounded_memory() {
    pgmnoise -randomseed=1 4096 2400 | pnmtopng -compression=1 -nofilter >noise.png
    (ulimit -v 200000 && command vfdbmp -q noise.png --ys 1 --ink light --thin-lines drop -o out.bin)
    pngtopam noise.png | pamdepth 65535 | pamscale -linear -xsize=14 -ysize=8 >means.pgm
    pamdepth 255 means.pgm | pnmtopng | vfdbmp -q - -o expected.bin
    (($({ cmp -l expected.bin out.bin || true; } | wc -l) <= 2)) || fail "the dots differ"
}

test_a_long_animation_needs_bounded_memory() {
    pbmmake -white 128 128 | pnmpad -black -width=1024 -height=256 | pnmtile 1024 25600 |
        pamtopng >sheet.png
    MEMORY=100000 expect_exit 0 vfdbmp sheet.png --sheet 1024x256 -o out.bin
    expect_text stderr 'by its colour regions' '100 frames of 256x64'
}

test_the_result_has_a_limit() {
    png sheet.png '#.#.#'
    refused 1 'more than 16,777,216 dots' sheet.png --sheet 1x1 --ys 8 --width 65536
    truncate -s 2097153 long.bin
    refused 1 limit --decode long.bin --ys 1
}

test_long_and_endless_files() {
    letter letter.png
    truncate -s 129M letter.png
    refused 1 limit letter.png
    refused 1 limit - </dev/zero
}

test_rows_are_streamed() {
    pbmmake -white 8192 4096 | pnmpad -black -right=8192 | pamtopng >large.png
    MEMORY=16000 convert_to 64 large.png
    expect_lit 8192 8192
}

test_the_longest_strip() {
    pbmmake -gray 65536 64 | pnmtopng >strip.png
    expect_exit 0 vfdbmp strip.png -o out.bin --preview preview.png
    expect_equal "$(wc -c <out.bin)" 524288
}

run_tests
