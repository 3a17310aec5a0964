#!/usr/bin/env bash
# C headers, several inputs, previews, dependency files and the command line.
# shellcheck source=tests/vfdbmp/pictures.sh
source "$(dirname "$0")/pictures.sh"

test_any_file_name_gives_a_header_for_c_and_cpp() {
    local name names=(1 my-logo int ロゴ class uint8_t size uint16 'a*' $'two\nlines' '"??)')
    for name in "${names[@]}"; do
        letter "$name.png"
    done
    vfdbmp -q "${names[@]/%/.png}" -o pictures.h
    cat >use.c <<'C'
#include "pictures.h"
#include <stdio.h>
int main(void)
{
    printf("%d %d %d %X %X %X %X", MY_LOGO_WIDTH, MY_LOGO_HEIGHT, MY_LOGO_YS, my_logo[0], vfd_1[1],
           vfd_int[2], u30ed_u30b4[0]);
}
C
    c++ -x c++ -Wall -Wextra -pedantic -Werror -fsyntax-only use.c
    cc -std=c99 -Wall -Wextra -pedantic -Werror use.c -o use
    expect_equal "$(./use)" '3 8 1 F0 A0 80 F0'
}

test_two_names_for_one_identifier_are_both_named() {
    letter my-logo.png
    letter My_Logo.png
    refused 1 "'my-logo.png' and 'My_Logo.png' both need the C name my_logo" \
        my-logo.png My_Logo.png --format c
    cp "$SOURCE/assets/art/steam.gif" .
    letter steam-ms.png
    refused 1 'both need the C name steam_ms' steam.gif steam-ms.png --format c
}

test_names_stay_text_in_the_terminal() {
    local name=$'\e[2Jname.png'
    letter "$name"
    expect_exit 0 vfdbmp "$name" "$name" --preview -
    expect_text stdout '[2Jname'
    expect_no_text <(cat stdout stderr) $'\e'
}

test_a_descriptor_is_written_and_not_replaced() {
    letter letter.png
    { printf A && vfdbmp -q letter.png -o /dev/stdout && printf B; } >all.bin
    vfdbmp -q letter.png -o /dev/fd/3 3>>all.bin
    expect_bytes all.bin 41 "$LETTER_BYTES" 42 "$LETTER_BYTES"
}

test_several_pictures() {
    letter letter.png
    png dot.png '#.'
    vfdbmp -q letter.png dot.png -o both.bin
    expect_bytes both.bin "$LETTER_BYTES" 80 00
    vfdbmp -q letter.png dot.png --output-dir out/bytes
    expect_bytes out/bytes/letter.bin "$LETTER_BYTES"
    expect_bytes out/bytes/dot.bin 80 00
    expect_exit 1 vfdbmp letter.png missing.png --output-dir none
    expect_missing none
}

test_the_dependency_file_lists_every_frame() {
    letter 'a b.png'
    letter c.png
    vfdbmp -q --frames 'a b.png' c.png -o out.bin --depfile out.d
    expect_equal "$(grep -c c.png out.d)" 2 # as a prerequisite, and in its empty rule
    printf 'include out.d\nout.bin:\n\ttouch out.bin\n' >Makefile
    make -q out.bin
    expect_exit 1 make -q -W 'a b.png' out.bin
    expect_exit 1 make -q -W c.png out.bin
}

test_the_terminal_preview() {
    letter letter.png
    expect_exit 0 vfdbmp -q letter.png --preview -
    diff - stdout <<'ART'
┌───┐
│█▀▀│
│█▀ │
│   │
│   │
└───┘
ART
}

test_a_failed_run_leaves_every_output_alone() {
    letter letter.png
    refused 1 nowhere letter.png --preview nowhere/preview.png
    cp letter.png kept.png
    expect_exit 1 vfdbmp letter.png --preview letter.png
    cmp letter.png kept.png
}

test_bad_command_lines() {
    letter letter.png
    refused 2 picture
    refused 2 --ys letter.png --ys 9
    refused 2 'from 1 to 255' letter.png --threshold 256
    refused 2 atkinson letter.png --dither fs
    refused 2 'Add --format cmd' letter.png --at 0,8
    refused 2 'is for one picture' letter.png letter.png --name logo
    refused 2 'over each other' letter.png letter.png --format cmd
    refused 2 'both -o and --output-dir' letter.png --output-dir out
    expect_exit 2 vfdbmp letter.png -o - --depfile out.d
    expect_exit 2 vfdbmp letter.png -o result.png
    expect_text stderr 'use --preview'
}

test_a_misleading_output_name_is_reported() {
    letter letter.png
    refused 2 'End its name in .png' letter.png --preview look.JPG
    refused 2 'End its name in .png' letter.png --compare choices.gif
    expect_missing look.JPG
    vfdbmp -q letter.png --preview look.png.tmp -o letter.bin
    pngtopam look.png.tmp >/dev/null
    expect_exit 2 vfdbmp --decode letter.bin --ys 1 -o back.bmp
    refused 1 'is a PNG, not raw bytes' --decode letter.png --ys 1
    vfdbmp -q letter.png -o letter.h
    refused 1 'is a C header, not raw bytes' --decode letter.h --ys 1
    expect_exit 0 vfdbmp letter.png -o letter.c
    expect_text stderr "warning: 'letter.c' gets "
    vfdbmp -q --werror letter.png -o letter.c --format c
}

run_tests
