#!/usr/bin/env bash
# vfdflash send, probe and sim.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

HANDSHAKE='1B 6A 64 32 1B 6A 49 44' CLEAR='1B 4A 43 44'
DEFAULTS='1B 5B 48 30 1B 5C 48 30 1B 4A 6D 30 30' # no text box, no BMP box, plain text

test_waits_stay_on_the_host() {
    printf 'clear\nwait 1.5s\nbrightness 2\n' >a.vfm
    expect_exit 0 vfdflash send a.vfm --port file:out.bin
    expect_bytes out.bin "$HANDSHAKE $DEFAULTS $CLEAR 1B 4A 44 32"
    unhex "$CLEAR 1B 6A 77 0F $CLEAR" | vfdflash send - --port file:out.bin
    expect_bytes out.bin "$HANDSHAKE $CLEAR $CLEAR"
}

test_a_stream_finds_the_settings_as_they_were_left() {
    printf 'stream\nclear\n' >a.vfm
    expect_exit 0 vfdflash send a.vfm --port file:out.bin
    expect_bytes out.bin "$HANDSHAKE $CLEAR"
}

test_a_wait_delays_later_commands() {
    unhex "$CLEAR 1B 6A 77 FF 1B 6A 53 31 02 00 12 34" >a.bin
    start_sim unit
    cp unit.sim before
    expect_exit 4 stopped_soon vfdflash send a.bin --allow-from --port "$PORT"
    stop_sim
    cmp unit.sim before
}

test_flash_writes_need_allow_from() {
    local command
    for command in '1B 6A 41 31' '1B 6A 53 31 01 00 00' '1B 6A 45 30' '1B 6A 45 32' '1B 6A 64 30' \
        "1B 6A 6D 30 04 00 $CLEAR"; do
        unhex "$CLEAR $command" >a.bin
        expect_exit 1 vfdflash send a.bin --port file:refused.bin
        expect_text stderr "would change the module's FROM" --allow-from
        expect_exit 0 vfdflash send a.bin --allow-from --port file:out.bin
        expect_bytes out.bin "$HANDSHAKE $CLEAR $command"
    done
    echo 'raw 1B 6A 41 31' >a.vfm
    expect_exit 1 vfdflash send a.vfm --port file:refused.bin
    expect_missing refused.bin
    # The same bytes are harmless as a picture.
    unhex 1B 4A 30 00 00 30 04 00 1B 6A 41 31 >a.bin
    expect_exit 0 vfdflash send a.bin --port file:out.bin
}

test_a_stream_that_would_leave_the_module_waiting_is_refused() {
    unhex "$CLEAR 1B 4A 30 00 00 30 04 00 FF" >a.bin
    expect_exit 1 vfdflash send a.bin --port file:out.bin
    expect_text stderr "the command at byte 4 is cut short"
    expect_missing out.bin
}

test_files_without_commands_are_refused() {
    product a 1 64
    expect_exit 1 vfdflash send a.vfdimg --port file:out.bin
    expect_text stderr "this is an image" "vfdflash write"
    expect_exit 1 vfdflash send a.png --port file:out.bin
    expect_text stderr "this is a picture"
    expect_exit 1 vfdflash send - --port file:out.bin </dev/null
    expect_text stderr "nothing to send"
    expect_missing out.bin
}

test_the_last_bytes_before_close_arrive() {
    noise 1 600 >payload.bin
    { unhex 1B 6A 53 31 58 02 && cat payload.bin; } >a.bin
    start_sim unit --baud 19200
    vfdflash send -q a.bin --allow-from --port "$PORT" --baud 19200
    expect_exit 0 vfdflash probe --port "$PORT" --baud 19200
    expect_within unit.sim payload.bin
}

test_a_script_shows_the_pictures_of_an_image() {
    product a 1 64
    echo 'show logo at 0,0' >show.vfm
    vfdflash write -q a.vfdimg --port sim:unit.sim
    start_sim unit --preview display.png
    eventually test -s display.png
    cp display.png dark.png
    expect_exit 0 vfdflash send show.vfm --image a.vfdimg --port "$PORT"
    stop_sim
    vfdmacro show.vfm --image a.vfdimg --preview expected.png
    cmp display.png expected.png
    expect_exit 1 cmp display.png dark.png
    expect_equal "$(cat unit.err)" ""
}

test_the_simulator_previews_japanese_text_as_vfdmacro_does() {
    echo 'text "水を入れて" at 0,0' >a.vfm
    start_sim unit --preview display.png
    vfdflash send -q a.vfm --port "$PORT"
    stop_sim
    vfdmacro a.vfm --preview expected.png
    cmp display.png expected.png
}

# Sends "Macro wait" outside a macro, as a new client.
warning_gets_its_count() {
    unhex 1B 6A 77 01 >"$PORT"
    has_lines unit.err "this warning occurred" 1
}

test_a_running_simulator_counts_repeated_warnings() {
    start_sim unit
    eventually warning_gets_its_count
}

test_the_gp1202b02c_buffers_commands_during_an_erase() {
    noise 1 80 >payload.bin
    start_sim unit --module gp1202b02c
    { unhex 1A A0 1A A7 00 1A A2 00 00 4F && cat payload.bin && unhex 1A A1; } >"$PORT"
    stop_sim
    expect_within unit.sim payload.bin
    expect_equal "$(cat unit.err)" ""
}

test_probe() {
    expect_exit 0 vfdflash probe --port sim:unit.sim
    expect_equal "$(cat stdout)" "firmware: 00.10"
    expect_exit 0 vfdflash probe --port sim:unit.sim --json
    expect_equal "$(cat stdout)" '{"port":"sim:unit.sim","firmware":"00.10"}'
    expect_exit 3 vfdflash probe --port file:out.bin
    expect_exit 3 vfdflash probe --port sim:other.sim --module gp1202b02c
    expect_text stderr "cannot say what it is"
}

test_any_program_can_use_the_simulator() {
    start_sim unit
    exec 3<>"$PORT"
    unhex 1B 6A 49 44 1B 4A 44 39 >&3
    timeout 20 head -c 7 <&3 >reply
    expect_bytes reply 02 30 30 2E 31 30 03
    eventually has_lines unit.err '"Dimming" is ignored' 1
}

test_a_pseudo_terminal_replaces_usb_only_on_request() {
    start_sim unit --module gp1219a01a
    expect_exit 0 vfdflash probe --port "$PORT" --module gp1219a01a
    expect_text stdout "model: GP1219A01A"
    product_for gp1202b02c
    expect_exit 3 vfdflash write gp1202b02c.vfdimg --port "$PORT"
    expect_text stderr "the GP1202B02C has no RS-232 link"
}

run_tests
