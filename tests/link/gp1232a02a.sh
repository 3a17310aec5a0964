#!/usr/bin/env bash
# The GP1232A02A through all four tools, and over a serial port.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

MODULE=(--module gp1232a02a)
SAMPLE=$SOURCE/assets/gp1232a02a

test_a_picture_is_sent_as_the_public_programs_send_it() {
    noise 1 640 >frame.bin
    picture frame 4
    expect_exit 0 vfdbmp frame.png "${MODULE[@]}" --format cmd -o frame.cmd
    expect_bytes frame.cmd "1B 2E 00 00 00 00 A0 03 $(hex frame.bin)"
    expect_exit 0 vfdflash send frame.cmd "${MODULE[@]}" --port file:sent
    expect_bytes sent "1B 5B 63  1B 21 01 $(hex frame.cmd)"
}

test_user_glyphs_have_a_slot_and_a_code() {
    noise 1 16 >glyph.bin
    picture glyph 2
    expect_exit 0 vfdfont "${MODULE[@]}" --size 8x16 --glyph A=glyph.png --glyph B=glyph.png --format cmd -o font.cmd
    expect_bytes font.cmd "1A A4 00 41 $(hex glyph.bin) 1A A4 01 42 $(hex glyph.bin)"
    expect_exit 1 vfdfont "${MODULE[@]}" --size 16x16 DejaVuSans.ttf --chars A --format cmd -o wide.cmd
    expect_text stderr "no user glyphs of 16x16"
}

test_fonts_are_bitmaps_unless_user_glyphs_are_asked_for() {
    noise 1 16 >glyph.bin
    picture glyph 2
    printf '%s\n' 'module: gp1232a02a' 'fonts:' '  sent: {glyph: {A: glyph.png}}' \
        '  user: {glyph: {B: glyph.png}, store: user}' >a.yaml
    vfdflash build -q a.yaml -o a.vfdimg
    echo 'text "A" at 0,16 font sent' | vfdmacro - --image a.vfdimg -o out.bin
    expect_bytes out.bin "1B 2E 00 00 02 00 08 03 $(hex glyph.bin)"
    local define
    define="1A A4 00 42 $(hex glyph.bin)"
    printf '%s\n' 'print "B" font user' reset 'print "B" font user' | vfdmacro - --image a.vfdimg -o out.bin
    expect_bytes out.bin "$define 42  1B 0B  $define 42"
}

test_the_sample_plays_at_115200_baud() {
    vfdflash build -q --werror "$SAMPLE/product.yaml" -o crema.vfdimg
    start_sim unit "${MODULE[@]}" --strict-baud --preview display.png
    expect_exit 0 vfdflash probe "${MODULE[@]}" --port "$PORT" --json
    expect_equal "$(jq -c '[.firmware, .baud]' stdout)" '["01.20",115200]'
    printf '%s\n' 'show cup at 0,16' 'text "café" at 32,8' >a.vfm
    expect_exit 0 vfdflash send a.vfm --image crema.vfdimg --port "$PORT"
    expect_exit 0 vfdflash probe "${MODULE[@]}" --port "$PORT" --baud 115200
    stop_sim
    vfdmacro a.vfm --image crema.vfdimg --preview expected.png
    cmp display.png expected.png
    expect_equal "$(cat unit.err)" ""
}

test_a_script_that_clears_stops_an_earlier_scroll() {
    echo clear >a.vfm
    expect_exit 0 vfdflash send a.vfm "${MODULE[@]}" --port file:sent
    expect_bytes sent "1B 5B 63  1B 21 01  1B 52  1B 0C"
    echo 'memory write at 0,0 size 2x8 data 1B 0C' >a.vfm
    expect_exit 0 vfdflash send a.vfm "${MODULE[@]}" --port file:sent
    expect_bytes sent "1B 5B 63  1B 21 01  1B 2E 00 00 00 00 02 00 1B 0C"
    printf '%s\n' stream clear >a.vfm
    expect_exit 0 vfdflash send a.vfm "${MODULE[@]}" --port file:sent
    expect_bytes sent "1B 5B 63  1B 21 01  1B 0C"
}

test_silence_does_not_suggest_a_write() {
    echo clear >a.vfm
    start_sim unit "${MODULE[@]}" --baud 9600 --strict-baud
    expect_exit 3 vfdflash send a.vfm "${MODULE[@]}" --port "$PORT"
    expect_text stderr "does not answer"
    expect_no_text stderr --recover
}

test_probe_without_the_model_suggests_it() {
    start_sim unit "${MODULE[@]}" --strict-baud
    expect_exit 3 vfdflash probe --port "$PORT"
    expect_text stderr "add --module gp1232a02a"
    expect_exit 3 vfdflash probe --port ./missing
    expect_no_text stderr "--module"
}

test_the_header_sends_the_same_commands() {
    noise 1 16 >mark.bin
    picture mark 2
    printf '%s\n' 'field title at 20,8 width 16 scroll' >main.vfm
    printf '%s\n' 'module: gp1232a02a' 'bitmaps: {mark: {file: mark.png, ys: 2}}' \
        'fonts: {user: {glyph: {"é": mark.png}, store: user}}' 'screens: {main: main.vfm}' >a.yaml
    vfdflash build -q a.yaml -o a.vfdimg --header assets.h
    cat >main.c <<'END'
#include <stdio.h>
#include "assets.h"
static void put(void *context, const uint8_t *bytes, size_t size, int more)
{
    (void)more;
    fwrite(bytes, 1, size, context);
}
int main(void)
{
    assets_port port = {.write = put, .context = stdout};
    assets_start(&port);
    return !(assets_draw(&port, &assets_bitmap_mark, 100, 16) &&
             assets_print(&port, &assets_builtin_8x16, "Aé", 8, 0) &&
             assets_set(&port, &assets_field_main_title, "Long"));
}
END
    cc -std=c99 -Wall -Wextra -Werror main.c -o main
    ./main >sent
    expect_bytes sent "1B 0B  1B 21 01  1A A4 00 7F $(hex mark.bin)" \
        "1B 2E 00 64 02 00 08 03 $(hex mark.bin)" \
        "1B 32 02  1B 30 00 08 00  41 7F" \
        "1B 52  1B 32 02  1B 30 00 14 01  1B 40 00 14 01 00 10 00  1B 41 01  1B 50 04 4C 6F 6E 67  1B 51"
}

test_it_has_nothing_to_write_and_no_usb() {
    vfdflash build -q "$SAMPLE/product.yaml" -o crema.vfdimg
    expect_exit 1 vfdflash write crema.vfdimg --port sim:unit.sim
    expect_text stderr "has no flash to write"
    expect_exit 3 vfdflash send "$SAMPLE/ready.vfm" --image crema.vfdimg --port usb
    expect_text stderr "has no USB link"
    expect_no_text stderr pseudo-terminal
}

run_tests_concurrently
