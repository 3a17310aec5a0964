#!/usr/bin/env bash
# vfdflash write to a file, to sim: and through a pseudo-terminal.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

STOP='1B 6A 64 32' ID='1B 6A 49 44' RESET='1B 4A 52 53' DELETE='1B 6A 64 30'

# The cursor at 72,24, whose address is 72 * 8 + 3, and the text.
NOTICE="1B 4A 57 30 43 02 $(printf 'NOT PROGRAMMED' | hex)"
# Clear, no boxes, plain text, full brightness and 8x16; then a boot macro of 32 bytes.
TEMPORARY_MACRO="1B 4A 43 44 1B 5B 48 30 1B 5C 48 30 1B 4A 6D 30 30 1B 4A 44 35 1B 4A 46 31 $NOTICE
    1B 6A 6D 31 20 00 $NOTICE $ID $ID 1B 6A 77 01 $STOP $ID"

test_a_dry_run_is_the_safe_sequence() {
    unhex 01 02 03 04 05 06 07 08 >a.bin
    product a
    local start="$STOP $ID $ID $DELETE $ID" end="1B 6A 6D 31 08 00 1B 4A 43 44 1B 6A 77 0A $ID $RESET"
    local contents="1B 6A 41 31 $ID 1B 6A 41 32 $ID 1B 6A 41 33 $ID 1B 6A 41 34 $ID
        1B 6A 53 31 08 00 01 02 03 04 05 06 07 08 $ID 1B 6A 45 32 $ID"
    expect_exit 0 vfdflash write a.vfdimg --port file:out.bin --no-restart-check
    expect_bytes out.bin "$start $contents $end"
    expect_text stdout "file:out.bin: dry run (100 bytes"
    expect_exit 0 vfdflash write a.vfdimg --port file:out.bin
    expect_bytes out.bin "$start $TEMPORARY_MACRO $contents $DELETE $ID $end"
    expect_text stdout "file:out.bin: dry run (199 bytes"
    vfdflash write a.vfdimg --port file:- | cmp - out.bin
}

test_a_dry_run_spares_its_inputs() {
    product a 1 8
    cp a.vfdimg before
    expect_exit 3 vfdflash write a.vfdimg --port file:a.vfdimg
    cmp a.vfdimg before
}

test_control_characters_arrive_unchanged() {
    unhex 0D 0A 11 13 1B 00 03 04 0A 0D 1A 1C 7F FF 0F 16 >a.bin
    product a
    start_sim unit
    stty -F "$PORT" sane ixon ixoff olcuc ocrnl
    expect_exit 0 vfdflash write a.vfdimg --port "$PORT"
    expect_text stdout "$PORT: confirmed (207 bytes" "firmware 00.10"
    expect_no_text stdout verified
    expect_holds unit.sim a
}

test_a_full_sector_replaces_a_unit_whose_macro_is_running() {
    product old 1 4000 'text "old" at 0,0'
    product new 2 65536
    vfdflash write -q old.vfdimg --port sim:unit.sim
    start_sim unit
    expect_exit 0 vfdflash write new.vfdimg --port "$PORT"
    expect_text stderr "$PORT: writing sector 1, 0%, 1 min 8 s left"
    stop_sim
    expect_holds unit.sim new
    expect_equal "$(cat unit.err)" ""
    vfdflash write -q new.vfdimg --port file:out.bin --no-restart-check
    expect_equal "$(hex -j 52 -N 6 out.bin)" "1B 6A 53 31 00 00"
}

test_the_port_is_set_up_as_asked() {
    product a 1 8
    start_sim unit
    vfdflash write -q a.vfdimg --port "$PORT"
    stty -a -F "$PORT" >mode
    expect_text mode "speed 9600 baud" " crtscts" " cs8" "-parenb" "-cstopb" "-ixon" "-opost"
    vfdflash write -q a.vfdimg --port "$PORT" --baud 38400 --flow none
    stty -a -F "$PORT" >mode
    expect_text mode "speed 38400 baud" "-crtscts"
    # A pseudo-terminal has no parity, which must not go unnoticed.
    expect_exit 3 vfdflash write a.vfdimg --port "$PORT" --parity even
    expect_text stderr "cannot be set to 9600 baud with parity"
}

test_a_terminal_gets_a_bar() {
    product a 1 2000
    start_sim unit --baud 38400
    TERM=xterm script -qec "vfdflash write a.vfdimg --port $PORT --baud 38400" screen >/dev/null
    expect_text screen "█░" " s left: writing sector 1" "$PORT: confirmed"
}

test_since_sends_what_differs_and_says_what_it_trusts() {
    product old 1 800
    product new 1 800 'text "new" at 0,0'
    vfdflash write -q old.vfdimg --port sim:unit.sim
    expect_exit 0 vfdflash write new.vfdimg --since old.vfdimg --port sim:unit.sim --port file:out.bin
    expect_text stderr "trusts that each unit holds old.vfdimg" "an erase touches one sector only"
    expect_text stdout "bytes under --since"
    expect_holds unit.sim new
    [[ $(hex out.bin) != *"1B 6A 41 31"* ]]
    vfdflash write -q new.vfdimg --since new.vfdimg --port file:out.bin
    expect_bytes out.bin "$STOP $ID $ID $RESET"
}

test_since_resends_an_equal_macro_only_for_the_restart_check() {
    product old 1 8
    product new 2 8
    local sector
    sector="1B 6A 41 31 $ID 1B 6A 53 31 08 00 $(hex new.bin) $ID"
    vfdflash write -q old.vfdimg --port sim:unit.sim
    vfdflash write -q new.vfdimg --since old.vfdimg --port sim:unit.sim --port file:out.bin
    expect_holds unit.sim new
    expect_bytes out.bin "$STOP $ID $ID $DELETE $ID $TEMPORARY_MACRO $sector $DELETE $ID" \
        "1B 6A 6D 31 08 00 1B 4A 43 44 1B 6A 77 0A $ID $RESET"
    vfdflash write -q new.vfdimg --since old.vfdimg --port file:out.bin --no-restart-check
    expect_bytes out.bin "$STOP $ID $ID $sector $RESET"
    product_for gp1202b02c
    expect_exit 1 vfdflash write new.vfdimg --since gp1202b02c.vfdimg --port sim:other.sim
    expect_missing other.sim
}

test_since_replaces_a_units_own_text_even_with_the_sample() {
    numbered_product a
    vfdflash write -q a.vfdimg --port sim:unit.sim --set serial=123456
    vfdflash write -q a.vfdimg --since a.vfdimg --port sim:unit.sim --set serial=000000
    expect_holds unit.sim a --set serial=000000
}

test_what_is_no_image_for_the_module_is_refused_before_the_first_byte() {
    product a 1 4000
    head -c 3000 a.vfdimg >short.vfdimg
    cp a.vfdimg damaged.vfdimg
    printf 'damage' | dd of=damaged.vfdimg bs=1 seek=2500 conv=notrunc status=none
    for file in a.png short.vfdimg damaged.vfdimg missing.vfdimg; do
        expect_exit 1 vfdflash write "$file" --port sim:unit.sim
        expect_text stderr "$file"
    done
    expect_exit 1 vfdflash write a.vfdimg --port sim:unit.sim --module gp1202b02c
    expect_text stderr "the image is for the GP1212A02A"
    expect_exit 1 vfdflash write a.vfdimg --port sim:unit.sim --read-back
    expect_missing unit.sim
}

test_a_unit_of_another_model_is_left_alone() {
    product a 1 8
    echo clear >clear.vfm
    vfdflash send -q clear.vfm --module gp1202b02c --port sim:other.sim
    cp other.sim before
    expect_exit 3 vfdflash write a.vfdimg --port sim:other.sim
    expect_text stderr "the state of a gp1202b02c"
    cmp other.sim before
}

test_a_state_file_of_format_1_opens() {
    product a 1 8
    cp "$SOURCE/tests/formats/sim-state-1.bin" unit.sim
    vfdflash write -q a.vfdimg --port sim:unit.sim
    expect_holds unit.sim a
}

test_bad_command_lines() {
    product a 1 8
    local arguments
    for arguments in "" "--port sim:" "--port sim:a --port sim:a" "--port sim:a --port sim:./a" \
        "--port sim:a --port file:$PWD/a" "--port sim:a --tag lot" "--port sim:a --retries -1" \
        "--port sim:a --pattern serial=(" "--port sim:a --pattern serial=\d+" "--port sim:a --baud 115200" \
        "--port sim:a --all-usb" "--port i2c:bus@0x80" "--port file:a --fault cut" \
        "--port sim:a --fault melt" "--port sim:a --set serial" "--port sim:a --usb-id 1008"; do
        # shellcheck disable=SC2086 # several words
        expect_exit 2 vfdflash write a.vfdimg $arguments
    done
    expect_missing a
}

run_tests
