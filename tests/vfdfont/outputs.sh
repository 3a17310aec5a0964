#!/usr/bin/env bash
# The formats, on each module. The commands are spelled as in the datasheets.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

A='80 00 0000 0000 0000 0000 0000 0000 0000'
B='0000 0000 0000 0000 0000 0000 0000 00 01'
BAR='FF FF 0000 0000 0000 0000 0000 0000 0000'

# dot WxH: a picture with only its top left dot lit, as dot.png.
dot() {
    pbmmake -white 1 1 | pnmpad -black -right $((${1%x*} - 1)) -bottom $((${1#*x} - 1)) | pnmtopng >dot.png
}

zeros() {
    head -c "$1" /dev/zero | hex
}

test_bin_is_the_cells_in_the_order_asked_for() {
    write_bdf 0x43 >font.bdf
    printf 'CB\n' >list.txt
    vfdfont -q font.bdf --chars $'BB\n' --chars-from list.txt --range U+41-U+43 -o out.bin
    expect_bytes out.bin "$B $BAR $A"
}

test_the_gp1219a01a_has_its_top_dot_in_d0() {
    write_bdf >font.bdf
    vfdfont -q font.bdf --module GP1219A01A --chars AB -o out.bin
    expect_bytes out.bin "01 $(zeros 30) 80"
    expect_exit 1 vfdfont font.bdf --module gp1219a01a --chars A --format cmd -o out.cmd
    expect_text stderr 'the GP1219A01A has no user glyphs'
}

test_the_gp1212a02a_defines_all_seven_sizes() {
    local entry size character head
    for entry in 6x8,A,'30 41' 8x16,A,'31 41' 12x24,ｱ,'32 B1' 16x32,¥,'33 5C' \
        16x16,Ａ,'34 60 82' 24x24,表,'35 5C 95' 32x32,ソ,'36 5C 83'; do
        IFS=, read -r size character head <<<"$entry"
        dot "$size"
        vfdfont -q --glyph "$character=dot.png" --size "$size" --format cmd -o out.cmd
        expect_bytes out.cmd "1B 6A 47 $head 80 $(zeros $((${size/x/*} / 8 - 1)))"
    done
}

test_the_gp1202b02c_defines_its_three_sizes() {
    local font=(-q --module gp1202b02c --format cmd -o out.cmd)
    dot 6x8
    vfdfont "${font[@]}" --size 6x8 --glyph A=dot.png --glyph B=dot.png
    expect_bytes out.cmd "1A A5 01 41 80 $(zeros 5) 42 80 $(zeros 5)"
    vfdfont "${font[@]}" --size 8x16 --glyph A=dot.png
    expect_bytes out.cmd "1A A4 00 41 80 $(zeros 15)"
    vfdfont "${font[@]}" --size 16x16 --glyph 表=dot.png
    expect_bytes out.cmd "1A A3 00 80 $(zeros 31)"
    expect_exit 1 vfdfont "${font[@]}" --size 12x24 --glyph A=dot.png
    expect_text stderr 'no user glyphs of 12x24'
}

test_the_m202sd16la_takes_rows() {
    dot 5x8
    vfdfont -q --module m202sd16la --glyph é=dot.png -o out.bin
    expect_bytes out.bin 10 00 00 00 00 00 00 00
    vfdfont -q --module m202sd16la --glyph é=dot.png --map é=2 --format cmd -o out.cmd
    expect_text <(hex out.cmd) 'F8 50 FA 10 FA 00 FA 00 FA 00 FA 00 FA 00 FA 00 FA 00'
    expect_exit 1 vfdfont DejaVuSans.ttf --module m202sd16la --chars 123456789 --format cmd -o out.cmd
    expect_text stderr '9 user glyphs of 5x8, but the M202SD16LA holds only 8'
    expect_exit 2 vfdfont DejaVuSans.ttf --module m202sd16la --size 8x16 -o out.bin
}

test_a_seventeenth_glyph_is_an_error() {
    vfdfont -q DejaVuSansMono.ttf --chars 0123456789ABCDEF --format cmd -o out.cmd
    expect_equal "$(wc -c <out.cmd)" $((16 * (5 + 16)))
    cp out.cmd old.cmd
    expect_exit 1 vfdfont DejaVuSansMono.ttf --chars 0123456789ABCDEFG --format cmd -o out.cmd
    expect_text stderr '17 user glyphs of 8x16, but the GP1212A02A holds only 16'
    cmp out.cmd old.cmd
}

test_a_character_with_no_code_borrows_one_and_says_so() {
    local code
    write_bdf 0xE9 0x5C >font.bdf
    for code in é "\\"; do
        expect_exit 0 vfdfont font.bdf --chars "$code" --format cmd -o out.cmd
        code=$(sed -n 's/.* has the code 0x\(..\), in place of the built-in.*/\1/p' stderr)
        ((0x$code >= 0xA1 && 0x$code <= 0xDF))
        expect_bytes out.cmd "1B 6A 47 31 $code $BAR"
    done
}

test_codes_can_be_mapped() {
    write_bdf 0xE9 >font.bdf
    vfdfont -q font.bdf --chars é --map é=0x7E --format cmd -o out.cmd
    expect_bytes out.cmd "1B 6A 47 31 7E $BAR"
    expect_exit 1 vfdfont font.bdf --chars AB --map A=0x10 -o out.bin
    expect_text stderr 'cannot have the code 0x10'
    expect_exit 1 vfdfont font.bdf --chars AB --map A=0x30 --map U+42=0x30 -o out.bin
    expect_text stderr 'both have the code 0x30'
    expect_exit 2 vfdfont font.bdf --map A -o out.bin
}

test_a_header_holds_the_same_bytes_as_c_and_cpp() {
    cp "$DEJAVU/DejaVuSansMono.ttf" '1 my-font.ttf'
    vfdfont -q 1*.ttf --chars '*/\?é' -o font.h
    vfdfont -q 1*.ttf --chars '*/\?é' -o font.bin
    vfdfont -q 1*.ttf --name int -o all.h
    vfdfont -q 1*.ttf --text '*/ ??/' --name sign -o label.h
    cat >main.c <<'END'
#include <stdio.h>
#include "all.h"
#include "font.h"
#include "label.h"
int main(void)
{
    fwrite(vfd_1_my_font_8x16, VFD_1_MY_FONT_8X16_GLYPH_BYTES, VFD_1_MY_FONT_8X16_GLYPHS, stdout);
    return !(vfd_1_my_font_8x16_characters[4] == 0xE9 && vfd_1_my_font_8x16_codes[0] == '*' &&
             sizeof vfd_int == 95 * 16 && sizeof sign == SIGN_WIDTH * SIGN_YS);
}
END
    gcc -std=c99 -Wall -Wextra -Wpedantic -Werror main.c -o from-c
    g++ -x c++ -Wall -Wextra -Wpedantic -Werror main.c -o from-cpp
    ./from-c | cmp - font.bin
    ./from-cpp | cmp - font.bin
}

test_previews_show_characters_and_codes() {
    write_bdf 0xE9 0x1B >font.bdf
    expect_exit 0 vfdfont font.bdf --chars Aé --range U+1B --map é=0xA1 --preview -
    expect_text stdout 'U+0041 A' 0x41 'U+00E9 é' 0xA1 U+001B '│▀       │' '│█       │'
    expect_no_text stdout $'\e'
    vfdfont -q font.bdf --chars AB --preview sheet.png
    pngtopam sheet.png >sheet.pam
}

test_the_depfile_lists_every_input() {
    write_bdf >'my font.bdf'
    echo AC >list.txt
    dot 8x16
    vfdfont -q 'my font.bdf' --fallback spleen-8x16.pcf.gz --chars-from list.txt --glyph Z=dot.png \
        -o out.bin --depfile out.d
    expect_text out.d out.bin: 'my\ font.bdf' "$FONTS/X11/misc/spleen-8x16.pcf.gz" list.txt dot.png
}

test_bad_command_lines() {
    local line message
    while IFS='|' read -r line message; do
        read -ra line <<<"$line"
        expect_exit 2 vfdfont "${line[@]}"
        expect_text stderr "$message"
    done <<'END'
-o out.bin|font
a.ttf|no output
a.ttf -o out.png|use --preview
a.ttf -o out.bin --size 9x9|Use 6x8, 8x16
a.ttf -o out.bin --range U+7E-U+20|lower end
a.ttf -o out.bin --range U+110000|up to U+10FFFF
a.ttf -o out.bin --chars=|at least one character
a.ttf -o out.bin --ys 2|for a label
a.ttf -o out.bin --text a --size 8x16|--size is for a font
a.ttf -o out.bin --text a --ys 3 --module m202sd16la|from 1 to 2
--glyph a=a.png --fallback a.ttf -o out.bin|no first font
END
    expect_exit 0 vfdfont --help
    expect_text stdout Examples:
}

run_tests
