#!/usr/bin/env bash
# How all four tools print their messages.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

test_a_repeated_warning_is_shown_once_with_its_count() {
    { echo stream && printf 'raw 1B 4A 43 44 01\n%.0s' {1..300} && echo 'raw 02'; } >many.vfm
    expect_exit 0 vfdmacro many.vfm -o many.bin
    expect_equal "$(grep -c ': warning: ' stderr)" 2
    expect_text stderr 'many.vfm:2:1: warning: ' 'many.vfm:302:1: warning: ' \
        'many.vfm:2:1: note: this warning occurred 300 times, the last in line 301'
    expect_exit 1 vfdmacro many.vfm -o many.bin --werror
    expect_equal "$(grep -c ': error: ' stderr)" 2
}

test_warnings_that_differ_only_in_numbers_do_not_hide_others() {
    { seq -f 'wait %g01ms' 250 && echo 'raw 02'; } >many.vfm
    expect_exit 0 vfdmacro many.vfm -o many.bin
    expect_equal "$(grep -c ': warning: ' stderr)" 21
    expect_text stderr 'many.vfm:251:1: warning: ' \
        'many.vfm:20:6: note: warnings like this one that are not shown: 230'
}

test_a_size_may_have_a_multiplication_sign() {
    vfdfont -q DejaVuSans.ttf --chars A --size 8×16 -o sign.bin
    vfdfont -q DejaVuSans.ttf --chars A --size 8x16 -o letter.bin
    cmp sign.bin letter.bin
    expect_exit 2 vfdfont DejaVuSans.ttf --size 0x8 -o zero.bin
    expect_text stderr "--size cannot be '0x8'"
}

run_tests
