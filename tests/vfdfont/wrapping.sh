#!/usr/bin/env bash
# Wrapped labels. Each must equal the same text with its lines broken by hand.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

# expect_lines WIDTH TEXT LINES [OPTION...]
expect_lines() {
    local options=(-q DejaVuSans.ttf --fallback wqy-microhei.ttc --ys 4 --pixel-size 14 --baseline 12 --width "$1" "${@:4}")
    vfdfont "${options[@]}" --text "$2" --wrap -o wrapped.bin
    vfdfont "${options[@]}" --text "$3" -o broken.bin
    expect_dots <(columns 32 wrapped.bin) <(columns 32 broken.bin)
}

test_lines_break_where_unicode_allows() {
    expect_lines 100 'Refill the water tank' $'Refill the\nwater tank'
    expect_lines 70 'self-cleaning' $'self-\ncleaning'
    expect_lines 90 $'Add 250\u00A0ml now' $'Add 250\u00A0ml\nnow'
    expect_lines 80 $'Add 250\u00A0litres' $'Add\n250\u00A0litres'
    expect_lines 70 $'Abtropf\u00ADschale' $'Abtropf-\nschale'
    expect_lines 100 'Refill the water tank' $'Refill the\nwater tank' --align center
}

test_japanese_and_chinese_break_between_characters() {
    expect_lines 72 水を入れてください $'水を入れて\nください'
    # No line may start with a full stop.
    expect_lines 72 请给水箱加。谢谢 $'请给水箱\n加。谢谢'
    # Nor with a small kana or a prolonged sound mark.
    expect_lines 72 水を入れサーバ $'水を入れ\nサーバ'
    expect_lines 72 水を入れショウ $'水を入れ\nショウ'
}

test_right_to_left_text_starts_at_the_top_right() {
    vfdfont -q DejaVuSans.ttf --ys 4 --pixel-size 14 --baseline 12 --width 70 --text 'אחד שתיים שלוש' --wrap -o wrapped.bin
    vfdfont -q DejaVuSans.ttf --ys 4 --pixel-size 14 --baseline 12 --width 70 --text $'אחד שתיים\nשלוש' --align right -o - |
        cmp - wrapped.bin
}

test_text_is_wrapped_before_it_is_made_smaller() {
    expect_exit 0 vfdfont DejaVuSans.ttf --ys 4 --width 100 --text 'Refill the water tank' --wrap -o wrapped.bin
    expect_no_text stderr smaller
    vfdfont -q DejaVuSans.ttf --ys 4 --width 100 --text $'Refill the\nwater tank' -o - | cmp - wrapped.bin
    expect_exit 1 vfdfont DejaVuSans.ttf --ys 2 --width 60 --pixel-size 14 --text 'Refill the water tank' --wrap -o out.bin
    expect_text stderr 'needs 3 lines of 60 dots, but there is room for 1'
}

run_tests
