# shellcheck shell=bash
# What the tests of vfdflash on a line share: products, simulators and mocked buses.
# shellcheck source=harness.sh
source "$(dirname "${BASH_SOURCE[0]}")/harness.sh"

# picture NAME YS: NAME.png, whose columns of YS bytes are those of NAME.bin.
picture() {
    { echo "P4 $(($2 * 8)) $(($(wc -c <"$1.bin") / $2))" && cat "$1.bin"; } |
        pamflip -transpose | pnminvert | pnmtopng >"$1.png"
}

# noise SEED SIZE: that many bytes, the last of which is not FFh.
noise() {
    pgmnoise -randomseed "$1" $(($2 - 1)) 1 | tail -c $(($2 - 1))
    printf '*'
}

# product NAME SEED SIZE [STATEMENT]: NAME.vfdimg, with the SIZE bytes of NAME.bin in sector 1, and
# a boot macro.
product() {
    [[ -e $1.bin ]] || noise "$2" "$3" >"$1.bin"
    picture "$1" 8
    printf 'clear\n%s\nwait 1s\n' "${4:-}" >"$1.vfm"
    printf 'bitmaps:\n  logo: {file: %s.png, ys: 8}\nmacro: {file: %s.vfm, run: boot}\n' "$1" "$1" \
        >"$1.yaml"
    vfdflash build -q "$1.yaml" -o "$1.vfdimg"
}

# A product with room for a serial number.
numbered_product() {
    product "$1" 1 "${2:-64}" 'blank serial at 0,0 length 6'
}

# eventually COMMAND...: waits until it succeeds.
eventually() {
    local try
    for ((try = 0; try < 1200; try++)); do
        if "$@"; then return; fi
        sleep 0.05
    done
    fail "never true: $*"
}

# stopped_soon COMMAND...: gives it SIGTERM after 2 s. Without --foreground a SIGCONT follows, which
# can cancel the stop that the leak sanitizer waits for at exit.
stopped_soon() {
    timeout --foreground --preserve-status 2 "$@"
}

# run_tests for cases that mostly wait for timeouts: it runs five at a time.
run_tests_concurrently() {
    local names
    if [[ ${ONLY:-} ]]; then
        run_tests
        return
    fi
    names=$(compgen -A function test_) || fail "no test is defined"
    cut -d _ -f 2- <<<"$names" | xargs -P 5 -I NAME env ONLY=NAME bash "$0"
}

# has_lines FILE TEXT COUNT
has_lines() {
    [[ -e $1 ]] && (($(grep -cF -- "$2" "$1" || true) >= $3))
}

# start_sim NAME [OPTION...]: sets PORT and SIM. Its state is NAME.sim, its messages NAME.err.
start_sim() {
    rm -f "$1.port"
    vfdflash sim --state "$1.sim" "${@:2}" >"$1.port" 2>"$1.err" &
    SIM=$!
    eventually test -s "$1.port"
    # shellcheck disable=SC2034 # for the tests
    PORT=$(head -n 1 "$1.port")
}

stop_sim() {
    kill "$SIM"
    wait "$SIM"
}

# expect_end STATUS PID
expect_end() {
    local status=0
    wait "$2" || status=$?
    expect_equal "$status" "$1"
}

# expect_within FILE PART: the file has all the bytes of the file PART in a row.
expect_within() {
    hex "$2" >part.hex
    [[ $(hex "$1") == *"$(<part.hex)"* ]] || fail "$1 lacks the bytes of $2"
}

# expect_holds STATE NAME [OPTION...]: the unit has the product's picture, and all else is as on an
# erased unit after one faultless write.
expect_holds() {
    expect_within "$1" "$2.bin"
    rm -f fresh.sim
    vfdflash write -q "$2.vfdimg" --port sim:fresh.sim "${@:3}"
    cmp "$1" fresh.sim
}

# start_mock DEVICE...: see line/mock.c. Commands that are run through `mocked` see only those devices.
start_mock() {
    rm -f mock.dir ./*.wire
    umockdev-wrapper mock_modules "$@" >mock.dir &
    MOCK=$!
    eventually test -s mock.dir
    MOCK_DIR=$(<mock.dir)
    MOCKED=(env "UMOCKDEV_DIR=$MOCK_DIR" umockdev-wrapper)
}

mocked() {
    "${MOCKED[@]}" "$@"
}

# Also checks that no device has found a fault.
stop_mock() {
    kill "$MOCK"
    wait "$MOCK"
    expect_equal "$(cat ./*.faults)" ""
}

# reports FILE: the commands in a USB device's record, one report a line, without the padding.
reports() {
    local size rest
    while read -r _ size rest; do
        echo "${rest:0:16#$size * 3 - 1}"
    done <"$1"
}

# unprivileged COMMAND...: runs it with no right to ignore a file's mode, even for root.
unprivileged() {
    if ((EUID == 0)); then
        setpriv --bounding-set -dac_override,-dac_read_search "$@"
    else
        "$@"
    fi
}

# product_for MODULE [SEED]: MODULE.vfdimg, with the picture MODULE.bin and nothing else.
product_for() {
    noise "${2:-1}" 80 >"$1.bin"
    picture "$1" 8
    printf 'module: %s\nbitmaps:\n  logo: {file: %s.png}\n' "$1" "$1" >"$1.yaml"
    vfdflash build -q "$1.yaml" -o "$1.vfdimg"
}
