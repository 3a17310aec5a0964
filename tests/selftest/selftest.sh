#!/usr/bin/env bash
# vfdflash selftest, with its answers from a pipe.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

# answers LINE...
answers() {
    printf '%s\n' "$@" >answers
}

agree() {
    printf 'y\n%.0s' {1..100} >answers
}

test_every_step_of_every_module_runs() {
    local sample module steps
    agree
    for sample in "$SOURCE"/assets/*/product.yaml; do
        module=$(basename "$(dirname "$sample")")
        expect_exit 0 vfdflash selftest --module "$module" --port "sim:$module.sim" --read-back \
            --werror -o report <answers
        steps=$(vfdflash selftest --module "$module" --list | wc -l)
        ((steps >= 5)) || fail "$module has $steps steps"
        expect_equal "$(grep -cE '^(held|yes) ' report)" "$steps"
        expect_text report "says nothing about hardware" " 0 failed"
        expect_equal "$(cat stderr)" ""
    done
}

test_a_step_shows_how_the_display_should_look() {
    answers y
    start_sim unit --preview -
    expect_exit 0 vfdflash selftest --port "$PORT" --only zeros -o report <answers
    stop_sim
    echo 'text "AB" at 0,0' | vfdmacro - --preview - >expected
    expect_within unit.port expected
    # The self-test shows only the part of the display that is in use: here 16x16 dots.
    local top_left='s/^│(.{16}).*/\1/p'
    expect_equal "$(LC_ALL=C.UTF-8 sed -nE "$top_left" stdout)" \
        "$(LC_ALL=C.UTF-8 sed -nE "$top_left" expected | head -n 8)"
    expect_text stdout "the rest is dark" "█"
    expect_text report "baud:     9600" "firmware: 00.10"
}

test_a_wrong_picture_is_reported_with_the_remark() {
    answers '' x r n $'A, a box, B\e[0m'
    expect_exit 4 vfdflash selftest --port sim:unit.sim --only zeros <answers
    expect_text stdout "Never use --recover."
    expect_text selftest-gp1212a02a-*.txt "FAILED    zeros" "seen: A, a box, B" "1 failed"
    expect_no_text selftest-gp1212a02a-*.txt $'\e'
}

test_only_the_start_of_an_offered_word_is_an_answer() {
    answers 'not sure' yikes 'q please' fail NO ''
    expect_exit 4 vfdflash selftest --port sim:unit.sim --only zeros -o report <answers
    expect_equal "$(grep -c 'Type one of the letters' stdout)" 4
    answers Ye
    expect_exit 0 vfdflash selftest --port sim:unit.sim --only zeros -o report <answers
    answers skip
    expect_exit 5 vfdflash selftest --port sim:unit.sim --only zeros -o report <answers
    expect_text report "skipped by the user"
}

test_a_step_that_cannot_start_cannot_fail() {
    start_mock usb,dies-after=2
    answers f s
    expect_exit 5 mocked vfdflash selftest --port usb --only reply --only dots -o report <answers
    stop_mock
    expect_text stdout "The step could not start."
    expect_text report "held      reply" "not run   dots" "error: "
}

test_the_clear_step_sends_the_clear_command() {
    agree
    start_mock usb,id=1008:100E,module=gp1219a01a
    expect_exit 0 mocked vfdflash selftest --port usb --only clear -o report <answers
    stop_mock
    reports 0.wire | grep -qx '1B 5B 32 4A'
}

test_a_real_power_cycle_is_asked_for() {
    agree
    expect_exit 0 vfdflash selftest --port sim:unit.sim --only power-on -o report <answers
    expect_text stdout "Switch the module off and on. Then press Enter"
    expect_text report "held      write" "held      power-on"
}

test_the_report_has_the_settings_and_the_driver_even_without_a_reply() {
    start_mock usb
    mkdir -p "$MOCK_DIR/sys/class/tty/ttyUSB7/device"
    ln -s ../../../bus/usb-serial/drivers/ch341-uart "$MOCK_DIR/sys/class/tty/ttyUSB7/device/driver"
    ln -s ttyUSB7 adapter
    touch ttyUSB7
    expect_exit 3 mocked vfdflash selftest --port ./adapter --flow none --parity odd -o report
    stop_mock
    expect_text report "driver:   ch341-uart" "parity:   odd" "flow:     none"
}

test_no_to_an_open_question_is_not_a_failure() {
    answers n ''
    expect_exit 0 vfdflash selftest --module gp1219a01a --port sim:unit.sim --only mode-37h \
        -o report <answers
    expect_text report "no        mode-37h"
}

test_the_flash_is_kept_unless_the_user_agrees() {
    product a 1 64
    vfdflash write -q a.vfdimg --port sim:unit.sim
    cp unit.sim before
    answers y y y n y y y y y y y y y y
    expect_exit 5 vfdflash selftest --port sim:unit.sim -o report <answers
    expect_equal "$(grep -c 'Overwrite the flash?' stdout)" 1
    expect_text report "not run   write" "it would overwrite the flash" "held      restart:"
    expect_exit 5 vfdflash selftest --port sim:unit.sim --only write -o report </dev/null
    cmp unit.sim before
    expect_exit 5 vfdflash selftest --port sim:unit.sim --only write --allow-from -o report </dev/null
    expect_text stdout "Write your own image again"
    expect_exit 1 cmp unit.sim before
}

test_a_step_that_may_write_flash_asks_too() {
    answers n
    expect_exit 5 vfdflash selftest --module gp1232a02a --port sim:unit.sim --only glyph-power-off \
        -o - <answers
    expect_text stdout "no command is known that removes it" "not run   glyph:" "it needs the step before it"
}

test_undocumented_sectors_need_their_own_consent() {
    local options=(--module gp1202b02c --port sim:unit.sim --only write --only four-sectors -o report)
    answers y '' y n
    expect_exit 5 vfdflash selftest "${options[@]}" <answers
    expect_text report "held      write" "not run   four-sectors" "its risk was not accepted"
    answers n y y y
    expect_exit 5 vfdflash selftest "${options[@]}" <answers
    expect_no_text stdout "Accept that risk?"
}

test_erases_are_timed_over_usb() {
    agree
    start_mock usb,id=1008:1013,erase=300ms
    expect_exit 0 mocked vfdflash selftest --port usb --only glyphs -o report <answers
    stop_mock
    expect_text report "USB ID:   1008:1013" "held      write" "held      glyphs"
    expect_text stdout "longest erase"
    grep -qE '^the macro +1 +(0\.(2[5-9]|[3-9])|[1-9])' report
    expect_no_text report "says nothing about hardware"
}

test_the_steps_that_need_replies_hold_over_usb() {
    agree
    start_mock usb
    expect_exit 0 mocked vfdflash selftest --port usb --only recovery --only restart \
        --only restart-check -o report <answers
    : >0.faults # these steps break the datasheet's rules on purpose
    stop_mock
    expect_text report "3 assumptions held" "as expected: while erasing sector 1"
}

test_a_wrong_baud_rate_is_found_once() {
    agree
    start_sim unit --baud 38400 --strict-baud
    expect_exit 0 vfdflash selftest --port "$PORT" --baud auto --only reply --only dots -o report <answers
    stop_sim
    expect_text report "baud:     38400" "2 assumptions held"
}

test_endless_invalid_answers_end_the_run() {
    expect_exit 5 vfdflash selftest --port sim:unit.sim --only dots -o report < <(yes x || true)
    expect_text report "not run   dots"
}

test_the_model_is_detected_on_usb() {
    start_mock usb,id=1008:100E,module=gp1219a01a
    expect_exit 0 mocked vfdflash selftest --port usb --only reply -o report
    stop_mock
    expect_text report "Self-test of a GP1219A01A" "power:    ON"
}

test_erases_are_not_timed_over_i2c() {
    agree
    start_mock i2c
    expect_exit 0 mocked vfdflash selftest --port i2c:/dev/i2c-0 --only write -o report <answers
    stop_mock
    expect_text report "held      write"
    expect_no_text report "Erase of"
}

test_spi_is_read_only_on_request() {
    local options=(--module m202sd16la --port spi:/dev/spidev0.0 --only read-back -o report)
    start_mock spi,module=m202sd16la,stuck
    expect_exit 5 mocked vfdflash selftest "${options[@]}"
    expect_equal "$(cat 0.wire)" ""
    answers f
    expect_exit 4 mocked vfdflash selftest "${options[@]}" --read-back <answers
    stop_mock
    expect_text report "FAILED    read-back" "1000000 Hz" "error: while reading the glyphs back"
}

test_a_missing_module_and_bad_command_lines() {
    expect_exit 3 vfdflash selftest --port ./missing -o report
    expect_text report "not run   reply" "error: cannot open"
    expect_exit 2 vfdflash selftest --port file:out.bin
    expect_exit 2 vfdflash selftest --port sim:unit.sim --only zero
    expect_text stderr "The nearest is 'zeros'"
    expect_exit 2 vfdflash selftest --port i2c:/dev/i2c-0 --only reply
    expect_exit 1 vfdflash selftest --port sim:other.sim -o missing/report
    expect_missing other.sim
}

run_tests_concurrently
