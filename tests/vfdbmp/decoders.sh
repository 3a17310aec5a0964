#!/usr/bin/env bash
# JPEG, WebP and BMP files, and EXIF orientation.
# shellcheck source=tests/vfdbmp/pictures.sh
source "$(dirname "$0")/pictures.sh"

# The letter in blue on white, with margins, as logo.ppm.
logo() {
    grey "${LETTER[@]}" | pamenlarge "${1:-25}" | pnmpad -black -left=21 -right=30 -top=13 -bottom=9 |
        pgmtoppm white-rgb:20/50/c0 >logo.ppm
}

# expect_logo FILE
expect_logo() {
    convert_to 8 "$1" --height 4 --werror
    expect_dots "${LETTER[@]}"
}

# exif ORIENTATION [ORDER]: EXIF data in hex, with the byte order MM or II.
exif() {
    if [[ ${2:-MM} == MM ]]; then
        echo "4D4D002A 00000008 0001 0112 0003 00000001 000${1}0000 00000000"
    else
        echo "49492A00 08000000 0100 1201 0300 01000000 0${1}000000 00000000"
    fi
}

test_every_kind_of_jpeg() {
    local options
    logo
    for options in -baseline -progressive -grayscale -rgb -arithmetic '-quality 25' '-sample 1x1'; do
        # shellcheck disable=SC2086 # the options
        cjpeg $options logo.ppm >logo.jpg
        expect_logo logo.jpg
    done
}

test_a_large_jpeg_is_cropped_in_its_own_pixels() {
    logo 400
    cjpeg logo.ppm >logo.jpg
    expect_logo logo.jpg
    convert_to 8 logo.jpg --crop 1200x800+21+13 --height 2
    expect_dots '###' '#..'
}

test_a_jpeg_that_is_not_scaled_gets_lit_artwork_too() {
    logo 8
    cjpeg logo.ppm >logo.jpg
    convert_to 56 logo.jpg
    expect_lit 440 456
}

test_every_kind_of_webp() {
    logo
    cwebp -quiet logo.ppm -o lossy.webp
    expect_logo lossy.webp
    cutout clear.png <(plain 3 4 black) <(grey "${LETTER[@]}")
    cwebp -quiet -lossless clear.png -o clear.webp
    convert_to 8 clear.webp
    expect_dots "${LETTER[@]}"
}

test_an_animated_webp_keeps_its_frames_and_delays() {
    png 1.png '#.'
    png 2.png '.#'
    img2webp -lossless -d 250 1.png -d 70 2.png -o moving.webp 2>/dev/null
    expect_exit 0 vfdbmp moving.webp -o moving.h
    expect_text moving.h '250, 70'
    expect_exit 0 vfdbmp moving.webp -o -
    expect_bytes stdout 80 00 00 80
}

test_every_depth_of_bmp() {
    local kind bits
    logo
    for kind in -windows -os2; do
        for bits in 1 4 8 24; do
            ppmtobmp -quiet "$kind" -bpp="$bits" logo.ppm >logo.bmp
            expect_logo logo.bmp
        done
    done
}

# bmp HEIGHT BITS COMPRESSION TABLE PIXELS: a BMP 4 pixels wide. All are in hex, low byte first.
bmp() {
    local table=${4// /}
    unhex 424D 00000000 00000000 "$(printf %02X $((54 + ${#table} / 2)))000000" 28000000 04000000 \
        "$1" 0100 "${2}00" "${3}000000" 00000000 00000000 00000000 00000000 00000000 "$4" "$5"
}

test_compressed_and_masked_bmps() {
    local palette='00000000 FFFFFF00' file
    bmp 02000000 08 01 "$palette" '0101 0300 0000  0004 01000101 0001' >rle8.bmp
    bmp 02000000 04 02 "$palette" '0110 0300 0000  0004 1011 0001' >rle4.bmp
    bmp FEFFFFFF 10 03 '00F80000 E0070000 1F000000' 'E007 1F00 FFFF FFFF  FFFF 00F8 0000 0000' >565.bmp
    bmp FEFFFFFF 20 00 '' "FFFFFFFF FFFFFF00 FFFFFFFF FFFFFFFF  FFFFFFFF 000000FF FFFFFF00 00000000" >alpha.bmp
    bmp FEFFFFFF 20 00 '' "FFFFFF00 00000000 FFFFFF00 FFFFFF00  FFFFFF00 00000000 00000000 00000000" >opaque.bmp
    for file in *.bmp; do
        convert_to 8 "$file" --ink light
        expect_dots '#.##' '#...'
    done
    bmp 02000000 18 04 '' 00 >jpeg-inside
    refused 1 'an unsupported BMP' jpeg-inside
}

test_each_exif_orientation_comes_out_upright() {
    # What a camera stores for each value, from the EXIF standard's table.
    local stored=('' -null -lr -r180 -tb -transpose -ccw '-xform=transpose,leftright,topbottom' -cw)
    local value
    logo
    for value in {1..8}; do
        pamflip "${stored[value]}" logo.ppm >stored.ppm
        cjpeg stored.ppm >plain.jpg
        { unhex FFD8 FFE1 0022 457869660000 "$(exif "$value" II)" && tail -c +3 plain.jpg; } >turned.jpg
        expect_logo turned.jpg
        pnmtopng stored.ppm >plain.png
        with_chunk plain.png eXIf "$(exif "$value")" >turned.png
        expect_logo turned.png
    done
    # Also without --height.
    pnmtopng logo.ppm | vfdbmp -q - --ys 4 -o upright.bin
    vfdbmp -q turned.png --ys 4 -o turned.bin
    cmp upright.bin turned.bin
    cwebp -quiet -lossless stored.ppm -o plain.webp
    unhex "$(exif 8)" >exif.bin
    webpmux -set exif exif.bin plain.webp -o turned.webp 2>/dev/null
    expect_logo turned.webp
}

test_a_file_that_ends_early_is_refused() {
    local file size
    logo
    cjpeg logo.ppm >logo.jpg
    cwebp -quiet logo.ppm -o logo.webp
    ppmtobmp -quiet logo.ppm >logo.bmp
    for file in logo.jpg logo.webp logo.bmp; do
        size=$(wc -c <"$file")
        for size in 20 $((size / 2)) $((size - 40)); do
            head -c "$size" "$file" >short
            refused 1 'error: the file is a damaged' short
        done
    done
}

test_decode_refuses_text_and_pictures() {
    printf '// Made elsewhere\nstatic const unsigned char logo[] = {\n  0x00, 0xFF\n};\n' >logo.h
    refused 1 'the file is a C header or other source code, not raw bytes' --decode logo.h --ys 1
    printf '00 FF 18 18 FF 00\n7E 7E\n' >logo.txt
    refused 1 'a list of numbers as text' --decode logo.txt --ys 1
    plain 2 2 red | cjpeg >logo.jpg
    refused 1 'the file is a JPEG' --decode logo.jpg --ys 1
    printf '~BBB~ABBA~~~$$~~~BB~' >printable.bin
    expect_exit 0 vfdbmp --decode printable.bin --ys 1 -o dots.png
}

run_tests
