#!/usr/bin/env bash
# vfdmacro's formats, previews and exit codes.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

test_cmd_wraps_the_body_in_the_define_command() {
    printf 'clear\nwait 1s\n' >boot.vfm
    vfdmacro boot.vfm --format cmd -o manual.bin
    expect_bytes manual.bin 1B 6A 6D 30 08 00 1B 4A 43 44 1B 6A 77 0A
    vfdmacro boot.vfm --format cmd --run boot -o boot.bin
    expect_bytes boot.bin 1B 6A 6D 31 08 00 1B 4A 43 44 1B 6A 77 0A
}

test_the_largest_macro_is_taken() {
    printf 'repeat 16383\nclear\nend\nraw 20 20 20\n' | vfdmacro - --format cmd -o full.bin
    expect_equal "$(hex -N 6 full.bin)" '1B 6A 6D 30 FF FF'
    expect_equal "$(wc -c <full.bin)" $((6 + 65535))
}

test_a_header_compiles_to_the_same_bytes() {
    echo clear >my-boot.vfm
    vfdmacro my-boot.vfm -o boot.h
    printf '#include <stdio.h>\n#include "boot.h"\n%s\n' \
        'int main(void) { return !fwrite(my_boot, sizeof my_boot, 1, stdout); }' >main.c
    gcc -std=c99 -Wall -Wextra -Werror main.c -o main
    ./main >bytes
    expect_bytes bytes 1B 4A 43 44
}

test_waits_that_bytes_cannot_hold_are_a_warning() {
    printf 'clear\nwait 2s\n' >boot.vfm
    expect_exit 0 vfdmacro boot.vfm --module GP1202B02C -o boot.bin
    expect_text stderr "lack the script's 2s of waits"
    expect_bytes boot.bin 1B 0C
    expect_exit 1 vfdmacro boot.vfm --module gp1202b02c --werror -o strict.bin
    expect_missing strict.bin
}

# check RUN STATEMENT...: assembles them, with any warning in the file stderr.
check() {
    printf '%s\n' "${@:2}" 'wait 1s' >a.vfm
    expect_exit 0 vfdmacro a.vfm --run "$1" -o a.bin
}

BOX=('text-box 1 at 0,32 size 8x16 columns 8' 'text-box select 1')

test_text_that_differs_in_the_second_round_is_a_warning() {
    local again='warning: when the macro starts again, this text'
    check boot 'text "A" at 0,0' 'text-style reverse' 'print "B"'
    expect_text stderr "a.vfm:1:1: $again has another style"
    check boot "${BOX[@]}" 'print "A"' 'text-box style reverse'
    expect_text stderr "a.vfm:3:1: $again has another style" 'text-box select none'
    check boot 'print "A"' "${BOX[@]}"
    expect_text stderr "a.vfm:1:1: $again goes into a text box"
    check boot 'cursor at 0,0' 'print "A"' 'text "B" at 0,32 size 16x32'
    expect_text stderr "a.vfm:2:1: $again has another size"
    check boot clear 'print "A"' 'print "B"'
    expect_text stderr "a.vfm:2:1: $again is in another place"
    expect_no_text stderr a.vfm:3:
}

test_a_boot_macro_may_leave_what_does_it_no_harm() {
    check boot "${BOX[@]}" 'text-box style reverse' 'print "A"'
    expect_equal "$(cat stderr)" ''
    check boot 'text-style reverse' 'cursor at 0,0' 'print "A"'
    expect_equal "$(cat stderr)" ''
}

test_state_left_for_the_next_script_is_a_warning() {
    check manual "${BOX[@]}"
    expect_text stderr 'warning: the script ends with text box 1 selected'
    check manual 'text-style normal magnify wide'
    expect_text stderr 'warning: the script ends with a text style in force'
    check manual "${BOX[@]}" 'text-box select none' 'text "A" at 0,0 reverse'
    expect_equal "$(cat stderr)" ''
    check manual stream "${BOX[@]}"
    expect_equal "$(cat stderr)" ''
    expect_exit 0 vfdmacro - --module m202sd16la -o a.bin <<<$'entry-mode right shift on\nclear'
    expect_text stderr 'warning: the script ends with an entry mode' 'entry-mode right'
    vfdmacro - --module m202sd16la --werror -o a.bin <<<$'entry-mode left\nclear'
}

test_changing_flash_outside_a_stream_is_a_warning() {
    check boot 'glyphs delete' 'raw 1B 6A 41 31'
    expect_text stderr "a.vfm:1:1: warning: this changes the module's flash" 'the last in line 2'
    check manual stream 'glyphs delete'
    expect_equal "$(cat stderr)" ''
}

test_a_preview_shows_any_moment() {
    printf 'text "A" at 0,0\nwait 1s\nclear\ntext "B" at 0,0\nwait 1s\n' >both.vfm
    local moment letter
    for moment in A:0ms A:900ms B:1.1s B:1min; do
        letter=${moment%:*}
        echo "text \"$letter\" at 0,0" | vfdmacro - --preview "$letter.png"
        vfdmacro both.vfm --time "${moment#*:}" --preview moment.png
        cmp moment.png "$letter.png"
    done
    expect_exit 1 cmp A.png B.png
    vfdmacro both.vfm --run boot --time 2.5s --preview moment.png
    cmp moment.png A.png
    vfdmacro both.vfm --run boot --preview both.gif
    expect_equal "$(giftopnm --image=all both.gif | pamfile -count | grep -o '[0-9]* images')" '2 images'
}

test_disassembly_goes_to_standard_output() {
    unhex 1B 6B 53 02 0C 22 1B 6B 55 00 C2 02 33 >capture.bin
    expect_exit 0 vfdmacro --disassemble capture.bin
    expect_text stdout 'clock set tuesday 12:34' 'clock show at 88,16 size 16x32' '# 0006  Clock display'
}

test_a_bad_command_line_is_exit_2() {
    echo clear >boot.vfm
    expect_exit 2 vfdmacro
    expect_exit 2 vfdmacro boot.vfm
    expect_exit 2 vfdmacro boot.vfm boot.vfm -o out
    expect_exit 2 vfdmacro boot.vfm -o out --run always
    expect_exit 2 vfdmacro boot.vfm -o out --time 1s
    expect_exit 2 vfdmacro boot.vfm -o out --disassemble --format c
    expect_missing out
    expect_exit 2 vfdmacro boot.vfm -o boot.gif
    expect_text stderr 'use --preview'
}

run_tests
