#!/usr/bin/env bash
# vfdflash station --confirm, and the boot macro after a write.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

test_the_operators_answer_is_the_verdict() {
    numbered_product a
    expect_exit 4 vfdflash station a.vfdimg --port sim:unit.sim --scan serial --confirm --log log \
        <<<$'01\ny\n02\nN\n03'
    expect_equal "$(cut -d ' ' -f 1 stdout | xargs)" "PASS FAIL UNCONFIRMED 3"
    expect_equal "$(jq -r '"\(.result)/\(.visual)"' log | xargs)" \
        "confirmed/right looks-wrong/wrong unchecked/null"
    expect_text stderr "Is the boot screen of 02 on sim:unit.sim right?"
    expect_text stdout "looks wrong, so set this unit aside for a run with --rework"
}

test_enter_is_no_answer() {
    product a 1 8
    expect_exit 5 vfdflash station a.vfdimg --port sim:unit.sim --confirm --count 1 <<<$'\n\n'
    expect_no_text stdout PASS
}

test_a_scan_that_comes_before_the_answer_waits() {
    numbered_product a
    expect_exit 4 vfdflash station a.vfdimg --port sim:unit.sim --scan serial --confirm --json \
        <<<$'01\n02\nn\ny'
    expect_equal "$(jq -r '"\(.values.serial)/\(.visual)"' stdout | xargs)" "01/wrong 02/right"
}

# Whether the simulator shows another picture than before.
display_changes() {
    ! cmp -s display.png before.png
}

expect_macro_playing() {
    local _
    for _ in 1 2; do
        cp display.png before.png
        eventually display_changes
    done
}

test_the_boot_macro_plays_while_the_operator_looks() {
    product a 1 8 $'wait 300ms\ntext "on" at 0,0\nwait 300ms\ntext "and on" at 0,0'
    start_sim unit --preview display.png
    mkfifo keys
    vfdflash station a.vfdimg --port "$PORT" --prompt --settle 0s --confirm <keys >results 2>steps &
    local station=$!
    exec 3>keys
    echo >&3
    eventually has_lines steps "Is the boot screen" 1
    expect_macro_playing
    echo y >&3
    eventually has_lines results PASS 1
    expect_macro_playing
    exec 3>&-
    expect_end 0 "$station"
    expect_equal "$(<unit.err)" ""
}

test_only_the_unit_that_is_asked_about_is_to_be_looked_at() {
    product a 1 8
    mkfifo keys
    vfdflash station a.vfdimg --port sim:1.sim --port sim:2.sim --confirm <keys >results 2>steps &
    local station=$!
    exec 3>keys
    echo >&3
    eventually has_lines steps "waiting for the operator" 2
    eventually has_lines steps "look at the display" 1
    expect_equal "$(grep -c "look at the display" steps)" 1
    echo y >&3
    eventually has_lines steps "look at the display" 2
    echo n >&3
    exec 3>&-
    expect_end 4 "$station"
    expect_text results "PASS $(grep -m 1 "look at the display" steps | cut -d ' ' -f 1)"
}

test_a_refused_scan_does_not_hide_the_unit_in_progress() {
    numbered_product a
    mkfifo keys
    TERM=xterm NO_COLOR=1 script -qefc \
        "vfdflash station a.vfdimg --port sim:unit.sim --scan serial --confirm" screen <keys >/dev/null &
    local station=$!
    exec 3>keys
    eventually has_lines screen "scan its serial" 1
    echo 01 >&3
    eventually has_lines screen "Is the boot screen" 1
    echo 02 >&3
    eventually has_lines screen "this scan is refused" 1
    grep -q "sim:unit.sim .* this scan is refused" screen
    printf 'y\nq\n' >&3
    expect_end 0 "$station"
}

run_tests
