#!/usr/bin/env bash
# Lists of characters, as editors save them.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

# expect_list 'CODE POINTS' [OPTION...]: list.txt asks for exactly these.
expect_list() {
    vfdfont -q VL-Gothic-Regular.ttf --size 16x16 --chars-from list.txt "${@:2}" -o out.h 2>warnings
    expect_equal "$(grep -o 'U+[0-9A-F]*' out.h | paste -sd ' ')" "$1"
}

# expect_codes 'CODES' [OPTION...]: list.txt is defined under these, low byte first.
expect_codes() {
    vfdfont -q VL-Gothic-Regular.ttf --size 16x16 --chars-from list.txt "${@:2}" --format cmd -o out.cmd
    expect_equal "$(od -An -v -tx1 -w38 out.cmd | cut -c 14-18 | tr a-f A-F | paste -sd ' ')" "$1"
}

test_the_form_of_a_file_changes_nothing() {
    local text encoding
    for text in 'aé\n表\n' '\xEF\xBB\xBFaé\n表\n' 'aé\r\n表\r\n' 'aé\r表\r' 'a\té\t\n\t表\n' \
        'aé  \n表 \n \n' 'aé\n表' 'ae\xCC\x81\n\n\n表a\n\x1A'; do
        printf '%b' "$text" >list.txt
        expect_list 'U+0061 U+00E9 U+8868'
    done
    for encoding in UTF-16LE UTF-16BE UTF-32LE; do
        printf '\xEF\xBB\xBFaé\r\n表\r\n' | iconv -f UTF-8 -t $encoding >list.txt
        expect_list 'U+0061 U+00E9 U+8868'
    done
}

test_a_space_within_a_line_is_a_character() {
    echo 'a b' >list.txt
    expect_list 'U+0061 U+0020 U+0062'
}

test_legacy_encodings_need_their_name() {
    unhex 61 0D 0A 83 5C 95 5C 0D 0A >list.txt
    expect_list 'U+0061 U+30BD U+8868' --encoding shift-jis
    expect_exit 1 vfdfont DejaVuSans.ttf --chars-from list.txt -o out.bin
    expect_text stderr list.txt:2:1: --encoding
    unhex E9 80 >list.txt
    expect_list 'U+00E9 U+20AC' --encoding windows-1252
    expect_exit 1 vfdfont DejaVuSans.ttf --chars-from list.txt -o out.bin
    expect_text stderr list.txt:1:1: --encoding
}

test_awkward_characters_get_their_codes() {
    echo ソ表〜 >list.txt
    expect_codes '5C 83 5C 95 60 81'
    echo ～ >list.txt
    expect_codes '60 81'
    printf 'カ\xE3\x82\x99は\xE3\x82\x9A' >list.txt # as macOS decomposes ガぱ
    expect_codes '4B 83 CF 82'
}

test_a_list_can_be_piped() {
    echo AB | vfdfont -q DejaVuSans.ttf --chars-from - -o out.bin
    vfdfont -q DejaVuSans.ttf --chars AB -o - | cmp - out.bin
}

test_lists_with_nothing_in_them_are_errors() {
    printf ' \r\n' >empty.txt
    expect_exit 1 vfdfont DejaVuSans.ttf --chars-from empty.txt --chars-from absent.txt -o out.bin
    expect_text stderr "'empty.txt' lists no character" "cannot read 'absent.txt'"
    expect_exit 1 vfdfont DejaVuSans.ttf --range U+0A -o out.bin
    expect_exit 2 vfdfont DejaVuSans.ttf --chars $'\xE9' -o out.bin
    expect_text stderr UTF-8
}

test_a_code_point_must_show_its_base() {
    local range
    for range in U+41-43 0x41-0x43 'u+0041 - U+0042, 0X43'; do
        vfdfont -q DejaVuSans.ttf --range "$range" -o - | cmp - <(vfdfont -q DejaVuSans.ttf --chars ABC -o -)
    done
    for range in 0410-0429 32-126 20-7E U+41,42 0x20-126; do
        expect_exit 2 vfdfont DejaVuSans.ttf --range $range -o out.bin
        expect_text stderr 'with U+ or 0x'
    done
}

test_a_range_in_chars_is_pointed_out() {
    local text
    for text in 0-9 'A-Za-z' а-я U+30-U+39; do
        expect_exit 0 vfdfont DejaVuSansMono.ttf --chars "$text" --werror -o out.bin
        expect_text stderr 'takes each character as it is' 'For a range, use'
    done
    vfdfont -q DejaVuSansMono.ttf --chars 0-9 -o chars.bin
    vfdfont -q DejaVuSansMono.ttf --range U+30,U+2D,U+39 -o - | cmp - chars.bin
    for text in 0123456789-: +-. 9-0 1-2; do
        expect_exit 0 vfdfont DejaVuSansMono.ttf --chars "$text" -o out.bin
        expect_no_text stderr range
    done
}

run_tests
