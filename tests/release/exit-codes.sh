#!/usr/bin/env bash
# The exit codes that builds and line scripts depend on.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

IMAGE=$EXPECTED/gp1212a02a.vfdimg
VALUES=(--set serial=000041 --set lot=12)

test_0_is_done() {
    expect_exit 0 vfdflash init kettle
    expect_exit 0 vfdflash build kettle/product.yaml -o kettle.vfdimg --sectors sectors --werror
    expect_equal "$(wc -c <sectors/sector1.bin)" 65536
    expect_exit 0 vfdflash diff "$IMAGE" kettle.vfdimg
    expect_exit 0 vfdflash write "$IMAGE" --port sim:unit.sim "${VALUES[@]}"
    expect_exit 0 vfdflash check "$IMAGE" --port sim:unit.sim --only logo <<<y
    echo clear >clear.vfm
    expect_exit 0 vfdflash send clear.vfm --port sim:unit.sim
}

test_1_is_bad_input_and_leaves_the_output() {
    echo 'no such: thing' >bad
    echo old >out
    expect_exit 1 vfdbmp bad -o out
    expect_exit 1 vfdfont ./bad -o out
    expect_exit 1 vfdmacro bad -o out
    expect_exit 1 vfdflash build bad -o out
    expect_exit 1 vfdmacro - --werror -o out <<<'wait 120ms'
    expect_equal "$(<out)" old
    expect_exit 1 vfdflash info bad
    expect_exit 1 vfdflash write bad --port sim:unit.sim
}

test_2_is_a_bad_command_line() {
    expect_exit 2 vfdbmp "$INPUTS/a.png" --ys many -o out
    expect_exit 2 vfdfont DejaVuSans.ttf --size large -o out
    expect_exit 2 vfdmacro "$INPUTS/pause.vfm" --run never -o out
    expect_exit 2 vfdflash no-such-command
    expect_exit 2 vfdflash write
}

test_3_is_no_module() {
    expect_exit 3 vfdflash probe --port "$PWD/missing"
    expect_exit 3 vfdflash write "$IMAGE" --port "$PWD/missing" --port sim:unit.sim "${VALUES[@]}"
}

test_4_is_an_interrupted_write_or_a_wrong_page() {
    expect_exit 4 vfdflash write "$IMAGE" --port sim:cut.sim --fault cut@300 "${VALUES[@]}" --json
    expect_equal "$(jq -r .result stdout)" broke-off
    expect_exit 4 vfdflash check "$IMAGE" --port sim:unit.sim --only logo <<<n
}

test_5_is_unconfirmed() {
    expect_exit 5 vfdflash write "$EXPECTED/m202sd16la.vfdimg" --port sim:unit.sim --json
    expect_equal "$(jq -r .result stdout)" unconfirmed
    expect_exit 5 vfdflash check "$IMAGE" --port sim:other.sim --only logo </dev/null
}

run_tests
