#!/usr/bin/env bash
# Frames from several files, a sprite sheet and a GIF.
# shellcheck source=tests/vfdbmp/pictures.sh
source "$(dirname "$0")/pictures.sh"

test_files_as_frames() {
    png 1.png '#.'
    png 2.png .#
    vfdbmp -q --frames 1.png 2.png --delay 0.25s --name blink -o blink.h
    expect_text blink.h 'BLINK_FRAMES 2' 'BLINK_FRAME_BYTES 2' '250, 250,' '0x80, 0x00, 0x00, 0x80,'
    png wide.png '#..'
    refused 1 "'wide.png' is 3x1 pixels, but the first frame, '1.png', is 2x1" --frames 1.png wide.png
}

test_a_sheet_is_read_in_rows() {
    png sheet.png '#..#' '....' '....' '#..#'
    vfdbmp -q sheet.png --sheet 2x2 -o out.bin
    expect_bytes out.bin 80 00 00 80 40 00 00 40
    vfdbmp -q sheet.png --sheet 2x2 --pick 2-3 -o out.bin
    expect_bytes out.bin 00 80 40 00
    refused 1 'frame 5 is picked, but the last is 4' sheet.png --sheet 2x2 --pick 5
    refused 1 'not a whole number of 3x2 frames' sheet.png --sheet 3x2
}

test_a_scaled_sheet_equals_its_scaled_frames() {
    local i
    for i in 1 2 3 4; do
        pgmnoise -randomseed="$i" 30 21 | tee "$i.pgm" | pnmtopng >"$i.png"
    done
    pamcat -tb <(pamcat -lr 1.pgm 2.pgm) <(pamcat -lr 3.pgm 4.pgm) | pnmtopng >sheet.png
    cmp <(vfdbmp -q sheet.png --sheet 30x21 --ys 1 --ink light -o -) \
        <(vfdbmp -q [1-4].png --ys 1 --ink light -o -)
    cmp <(vfdbmp -q sheet.png --sheet 30x21 --ys 1 -o -) <(vfdbmp -q --frames [1-4].png --ys 1 -o -)
}

test_frames_share_one_trim_box() {
    png 1.png ..... .#... .....
    png 2.png ..... ...#. .....
    vfdbmp -q --frames 1.png 2.png --trim -o out.bin
    expect_bytes out.bin 80 00 00 00 00 80
}

test_a_gif_agrees_with_netpbm() {
    local gif=$SOURCE/assets/art/steam.gif i
    for i in 0 1 2 3 4 5 6 7; do
        # Some of its frames leave out the left column.
        giftopnm -image=$((i + 1)) "$gif" | pnmpad -black -width=32 -halign=1 | pnmtopng >"$i.png"
    done
    cmp <(vfdbmp -q "$gif" -o -) <(vfdbmp -q --frames [0-7].png -o -)
    vfdbmp -q "$gif" --preview moving.gif
    expect_equal "$(giftopnm -image=all moving.gif | pamfile -count)" $'stdin:\t8 images'
}

test_commands_draw_one_frame() {
    png sheet.png '#..#'
    refused 1 'Choose one with --pick' sheet.png --sheet 2x1 --format cmd
}

test_decoding_puts_frames_one_below_the_other() {
    unhex 80 00 00 80 >frames.bin
    vfdbmp --decode frames.bin --ys 1 --width 2 -o back.png
    vfdbmp -q back.png -o out.bin
    expect_bytes out.bin 80 00 00 80
    expect_equal "$(pngtopam back.png | pamfile -size)" '2 16'
}

run_tests
