#!/usr/bin/env bash
# Disassembling what other programs send, and still previews of it.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# repeated COUNT BYTE
repeated() {
    local i
    for ((i = 0; i < $1; i++)); do printf '%s ' "$2"; done
}

# reports NUMBER: a clear, and a write of 60 bytes that spans two reports, each after NUMBER.
reports() {
    unhex "$1" 04 1B 4A 43 44 "$(repeated 59 00)"
    unhex "$1" 40 1B 4A 30 00 00 30 3C 00 "$(repeated 55 AA)"
    unhex "$1" 05 "$(repeated 5 AA)" "$(repeated 58 00)"
}

test_usb_reports_are_recognised_and_unwrapped() {
    local number
    for number in 00 ''; do
        reports "$number" >usb.bin
        expect_exit 0 vfdmacro -d usb.bin -o raw.vfm --werror
        expect_text stderr "note: this looks like a capture of $(($(wc -c <usb.bin) / 3))-byte" --usb-reports
        vfdmacro -q raw.vfm -o raw.bin 2>/dev/null
        cmp raw.bin usb.bin
        expect_exit 0 vfdmacro -d --usb-reports usb.bin -o usb.vfm
        expect_equal "$(cat stderr)" ''
        vfdmacro usb.vfm -o commands.bin --werror
        expect_bytes commands.bin 1B 4A 43 44 1B 4A 30 00 00 30 3C 00 "$(repeated 60 AA)"
    done
}

test_plain_commands_are_not_taken_for_reports() {
    unhex 1B 4A 30 00 00 30 38 00 "$(repeated 56 00)" >plain.bin
    expect_exit 0 vfdmacro -d plain.bin
    expect_equal "$(cat stderr)" ''
}

test_damaged_reports_are_refused() {
    reports 00 >usb.bin
    head -c 140 usb.bin >cut.bin
    expect_exit 1 vfdmacro -d --usb-reports cut.bin
    expect_text stderr 'the file ends 10 bytes into a USB report of 65' 'Cut it to 130 bytes'
    unhex 00 41 "$(repeated 63 00)" >>usb.bin
    expect_exit 1 vfdmacro -d --usb-reports usb.bin
    expect_text stderr 'at offset 0x00C3 are not a USB report'
    expect_exit 2 vfdmacro --usb-reports usb.bin -o a.bin
}

# round_trip MODULE BYTE...: leaves their script in a.vfm. Nothing may stay raw.
round_trip() {
    unhex "${@:2}" | vfdmacro -d - --module "$1" -o a.vfm
    expect_no_text a.vfm raw
    vfdmacro a.vfm --module "$1" -o a.bin --werror
    expect_bytes a.bin "${@:2}"
}

test_a_picture_that_is_stored_and_scrolled_comes_back() {
    round_trip gp1212a02a 1B 5D 53 02 00 00 02 1B 6A 41 31 1B 6A 53 31 58 02 "$(repeated 600 1B)" \
        1B 5D 46 31 00 00 02 2C 01 1B 5D 3E 31 00 30 40
    expect_text a.vfm 'scroll-box at 0,16 size 256x16' 'ys 2 width 300' 'scroll-box start picture'
}

test_a_session_of_the_gp1232a02a_comes_back() {
    round_trip gp1232a02a 1B 0B 1B 21 01 1B 32 02 1B 40 00 14 01 00 78 00 1B 50 04 95 5C 48 69 \
        1B 51 1B 2E 00 10 02 00 02 03 01 02 03 04 1B 52 1B 5B 63
    expect_text a.vfm 'scroll-box at 20,8 width 120' 'scroll-box text "表Hi"' \
        'memory write at 16,16 size 2x16' 'scroll-box stop' 'query firmware'
}

test_a_change_to_flash_is_a_stream() {
    unhex 1B 6A 45 32 | vfdmacro -d - -o a.vfm
    grep -qx stream a.vfm
    vfdmacro a.vfm -o a.bin --werror
    expect_bytes a.bin 1B 6A 45 32
}

test_a_command_with_an_ignored_bit_is_named() {
    unhex 1B 5B C0 00 80 | vfdmacro -d - --module gp1219a01a -o a.vfm
    expect_text a.vfm 'raw 1B 5B C0 00 80' 'view 1 from 0,0' 'bits that the module ignores'
}

test_a_still_preview_shows_what_scrolls() {
    local module run
    for module in gp1212a02a gp1202b02c gp1232a02a; do
        vfdmacro - --module "$module" --preview - >expected <<<'text "Hello" at 0,16'
        vfdmacro - --module "$module" --preview - <<<'scroll "Hello" at 0,16' | cmp - expected
    done
    # After 6 s the text has left the box, and has not come back yet.
    vfdmacro - --preview - >expected <<<$'text "Title" at 0,0\ntext "Hello" at 0,16'
    for run in manual boot; do
        vfdmacro - --run "$run" --preview - <<<$'clear\ntext "Title" at 0,0\nscroll "Hello" at 0,16\nwait 6s' |
            cmp - expected
    done
}

# expect_guess GIVEN FITTING BYTE...
expect_guess() {
    unhex "${@:3}" >capture.bin
    expect_exit 0 vfdmacro -d capture.bin --module "$1" --werror
    expect_text stderr 'note: these bytes look like commands of' "Give --module $2."
    expect_exit 0 vfdmacro -d capture.bin --module "${2%% *}"
    expect_equal "$(cat stderr)" ''
}

test_a_note_names_the_module_that_fits() {
    expect_guess gp1212a02a gp1232a02a 1B 0B 1B 52 1B 2E 00 00 00 00 04 00 01 02 03 04
    expect_guess gp1202b02c gp1212a02a 1B 4A 43 44 1B 4A 30 00 00 30 02 00 01 02
    expect_guess gp1212a02a m202sd16la F8 01 F8 0C FA 41 FA 42 F8 C0
    expect_guess gp1212a02a 'gp1202b02c or --module gp1232a02a' 1B 0B 1B 21 01 1B 21 00
}

test_no_module_is_named_for_noise_or_a_damaged_capture() {
    local module
    pgmnoise -randomseed 1 4000 1 | tail -c 4000 >noise.bin
    for module in gp1212a02a gp1202b02c gp1219a01a gp1232a02a m202sd16la; do
        expect_exit 0 vfdmacro -d noise.bin --module "$module"
        expect_equal "$(cat stderr)" ''
    done
    unhex 1B 4A 43 44 1B 4A 30 00 00 30 3C 00 41 42 >cut.bin
    expect_exit 0 vfdmacro -d cut.bin
    expect_equal "$(cat stderr)" ''
}

test_a_picture_that_ends_in_height_minus_1_is_explained() {
    local y
    # At y 16 the last byte is invalid as a bottom row; at y 8 it leaves half of the data over.
    for y in 1 2; do
        unhex 1B 2E 00 00 0$y 00 02 01 41 42 43 44 1B 52 >picture.bin
        expect_exit 0 vfdmacro -d picture.bin --module gp1232a02a -o a.vfm
        expect_text a.vfm "raw 1B 2E 00 00 0$y 00 02 01 41 42 43 44 " 'scroll-box stop' \
            "at 0,$((y * 8)) size 2x16" 'height - 1 instead of the bottom row'
        expect_exit 0 vfdmacro a.vfm --module gp1232a02a -o a.bin
        cmp a.bin picture.bin
    done
    round_trip gp1232a02a 1B 2E 00 00 01 00 02 01 41 42 1B 52
}

run_tests
