#!/usr/bin/env bash
# Ports and modules that fail. Each run must end by itself, and the next one must work.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

test_no_such_port() {
    product a 1 8
    expect_exit 3 vfdflash write a.vfdimg --port ./ttyUSB9
    expect_text stderr "cannot open './ttyUSB9'" "vfdflash list"
    expect_exit 3 vfdflash write a.vfdimg --port a.bin
    expect_text stderr "is not a device" "file:PATH"
}

test_no_permission() {
    product a 1 8
    start_sim unit
    chmod 000 "$PORT"
    expect_exit 3 unprivileged vfdflash write a.vfdimg --port "$PORT"
    expect_text stderr "no permission to use $PORT" group
}

test_a_port_that_another_program_holds() {
    product a 1 8
    start_sim unit
    cp unit.sim before
    expect_exit 3 flock "$PORT" vfdflash write a.vfdimg --port "$PORT" --baud 19200
    expect_text stderr "in use by another program"
    stty -F "$PORT" >mode
    expect_no_text mode 19200
    cmp unit.sim before
}

test_a_dead_module_and_cts_stuck_low_do_not_disturb_the_others() {
    product a 1 40000
    local dead stuck
    start_sim dead --fault cut && dead=$PORT
    start_sim stuck --fault stall@500 && stuck=$PORT
    start_sim good
    expect_exit 4 vfdflash write a.vfdimg --baud 38400 --port "$dead" --port "$stuck" --port "$PORT"
    expect_text stderr "$dead: error: the module does not answer" jumpers cable "off and on" \
        "$stuck: error: the module has" CTS
    expect_text stdout "$PORT: confirmed" "$dead: not written" "$stuck: broke off" \
        "3 units: 1 confirmed; 1 not written; 1 broke off"
    expect_holds good.sim a
    expect_exit 0 vfdflash write a.vfdimg --baud 38400 --recover --port "$dead" --port "$stuck"
    expect_holds dead.sim a
    expect_holds stuck.sim a
}

test_a_pulled_adapter() {
    product a 1 40000
    start_sim unit --baud 9600
    vfdflash write a.vfdimg --port "$PORT" 2>stderr &
    local writer=$!
    eventually has_lines stderr "writing sector 1" 1
    stop_sim
    expect_end 4 "$writer"
    expect_text stderr "the link failed"
    vfdflash write -q a.vfdimg --port sim:unit.sim
    expect_holds unit.sim a
}

test_ctrl_c_and_then_recovery_with_the_whole_image() {
    product old 1 8
    product a 2 30000
    vfdflash write -q old.vfdimg --port sim:unit.sim
    start_sim unit --fault stall@2000
    vfdflash write a.vfdimg --since old.vfdimg --port "$PORT" --log log 2>stderr &
    local writer=$!
    eventually has_lines stderr "writing sector 1, " 1
    sleep 0.5
    kill -INT "$writer"
    expect_end 4 "$writer"
    expect_exit 0 vfdflash write a.vfdimg --since old.vfdimg --port "$PORT" --recover --log log \
        --baud 38400
    expect_text stderr recovering "gets all of the new one"
    expect_holds unit.sim a
    expect_equal "$(jq -c '[.result, .error, .since != null]' log | paste -s)" \
        $'["broke-off","interrupted",true]\t["confirmed",null,false]'
}

test_the_worst_unit_gives_the_exit_code() {
    product a 1 800
    expect_exit 3 vfdflash write a.vfdimg --port sim:good.sim --port ./missing
    expect_exit 4 vfdflash write a.vfdimg --port sim:bad.sim --fault drop@100-800 --seed 3
    expect_text stderr "while writing sector 1, the module did not answer"
    expect_exit 3 vfdflash write a.vfdimg --port sim:bad.sim --fault power
    expect_exit 0 vfdflash write a.vfdimg --port sim:bad.sim --fault slow-erase:8s
    expect_holds bad.sim a
}

test_a_restart_during_a_sector_is_an_interrupted_write() {
    product a 1 4000
    local fault
    for fault in restart@2000 power@2000:500ms; do
        expect_exit 4 vfdflash write a.vfdimg --port sim:unit.sim --fault "$fault"
        expect_text stderr "the module has probably restarted"
        expect_exit 4 vfdflash write a.vfdimg --port sim:unit.sim --fault "$fault" --fault macro-hears
    done
    start_sim unit --fault restart@2000
    expect_exit 4 vfdflash write a.vfdimg --port "$PORT" --baud 38400
    expect_exit 0 vfdflash write a.vfdimg --port "$PORT" --baud 38400
    expect_holds unit.sim a
}

test_a_retry_writes_the_same_values() {
    numbered_product a 4000
    printf 'serial\n01\n02\n' >serials.csv
    start_sim unit --fault restart@2000
    expect_exit 0 vfdflash write a.vfdimg --port "$PORT" --baud 38400 --csv serials.csv --log log \
        --retries 2 --werror
    expect_text stdout "2 attempts"
    expect_equal "$(jq -c '[.result, .attempts, .values.serial, .error]' log)" '["confirmed",2,"01",null]'
    expect_equal "$(wc -l <serials.csv.used)" 1
    expect_holds unit.sim a --set serial=01
}

test_a_retry_recovers_a_unit_that_waits_for_data() {
    product a 1 4000
    start_sim unit --fault cut@2000
    expect_exit 0 vfdflash write a.vfdimg --port "$PORT" --baud 38400 --retries 1
    expect_text stderr recovering
    expect_holds unit.sim a
}

test_retries_end_and_are_only_for_interrupted_writes() {
    product a 1 4000
    expect_exit 3 vfdflash write a.vfdimg --port sim:unit.sim --fault cut --retries 3 --json
    expect_equal "$(jq .attempts stdout)" 1
    start_sim unit --fault restart@2000 --fault restart@6000
    expect_exit 4 vfdflash write a.vfdimg --port "$PORT" --baud 38400 --retries 1 --json
    expect_equal "$(jq -c '[.result, .attempts]' stdout)" '["broke-off",2]'
}

run_tests
