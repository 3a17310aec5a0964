#!/usr/bin/env bash
# Bare bytes and commands for each module, spelled out as its datasheet has them.
# shellcheck source=tests/vfdbmp/pictures.sh
source "$(dirname "$0")/pictures.sh"

# expect_output BYTES ARGUMENT...
expect_output() {
    expect_exit 0 vfdbmp "${@:2}" -o -
    expect_bytes stdout "$1"
}

# Dots at 0,0, 1,8 and 1,15.
corners() {
    png corners.png '#.' .. .. .. .. .. .. .. .# .. .. .. .. .. .. .#
}

test_columns_in_each_modules_bit_order() {
    corners
    expect_output '80 00 00 81' corners.png
    expect_output '80 00 00 81' corners.png --module GP1202B02C
    expect_output '01 00 00 81' corners.png --module gp1219a01a
    expect_output '01 00 00 81' corners.png --bit-order lsb
    expect_output '80 00 00 81' corners.png --module gp1219a01a --bit-order msb
}

test_cells_are_rows_with_the_left_dot_in_d4() {
    png cells.png '#....#' '....#.'
    expect_output '10 01 00 00 00 00 00 00  10 00 00 00 00 00 00 00' cells.png --module m202sd16la
}

test_gp1212a02a_commands() {
    corners
    # A box at 132*8 + 8/8, of 2 by 2; select it, write 4 bytes, and deselect it.
    expect_output '1B 5C 42 33 21 04 02 02  1B 5C 48 33  1B 5C 5D 04 00 80 00 00 81  1B 5C 48 30' \
        corners.png --format cmd --at 132,8
}

test_gp1202b02c_commands() {
    corners
    # X, then Y in rows; the width and the rows, each minus one.
    expect_output '1B 2E 00 84 01 00 01 01 80 00 00 81' \
        corners.png --module gp1202b02c --format cmd --at 132,8
}

test_gp1219a01a_commands() {
    corners
    expect_output '1B 5B F0 84 03 0F 00 04 01 00 00 81' \
        corners.png --module gp1219a01a --format cmd --at 132,3
}

test_m202sd16la_commands() {
    letter letter.png
    # Eight rows to CGRAM address 0, then that character to DDRAM address 42h.
    expect_output 'F8 40 FA 1C FA 10 FA 18 FA 10 FA 00 FA 00 FA 00 FA 00  F8 C2 FA 00' \
        letter.png --module m202sd16la --format cmd --at 2,1
}

test_a_character_module_shows_eight_different_cells() {
    pgmnoise -randomseed=1 45 8 | pnmtopng >nine.png
    refused 1 'has 9 different cells, and the M202SD16LA can show 8' nine.png --module m202sd16la
    expect_exit 0 vfdbmp nine.png --module m202sd16la --crop 40x8 -o eight.bin
    pbmmake -gray 100 16 | pnmtopng >alike.png
    expect_exit 0 vfdbmp alike.png --module m202sd16la --format cmd -o alike.cmd
}

test_what_a_module_cannot_draw_is_refused() {
    letter letter.png
    refused 2 'Use 8 or 16' letter.png --format cmd --at 0,12
    refused 1 'no further than --at 253,56' letter.png --format cmd --at 254,0
    pbmmake -gray 161 8 | pnmtopng >strip.png
    refused 1 'Add --width 160' strip.png --format cmd --module gp1202b02c
    refused 2 'from 1 to 2' letter.png --module m202sd16la --ys 3
    refused 2 scrambled letter.png --format cmd --bit-order lsb
    refused 2 'rows of cells' letter.png --module m202sd16la --bit-order msb
}

test_decoding_undoes_each_packing() {
    local option
    pgmnoise -randomseed=4 20 16 | pamditherbw -threshold | pamtopnm >noise.pbm
    for option in --module={gp1212a02a,gp1202b02c,gp1219a01a,m202sd16la} --bit-order=lsb; do
        pnmtopng noise.pbm | vfdbmp -q - "$option" -o - |
            vfdbmp --decode - --ys 2 "$option" -o - | pngtopam | cmp - noise.pbm
    done
}

test_decoding_needs_the_right_height() {
    unhex 01 02 03 >three.bin
    refused 1 '3 bytes, not a whole number of columns of 2' --decode three.bin --ys 2
    refused 2 'needs --ys' --decode three.bin
}

run_tests
