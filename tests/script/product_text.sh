#!/usr/bin/env bash
# Text in a product's fonts: reversed, in fields, and in scripts that glyphs cannot show.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

test_a_sector_font_is_reversed_by_the_host() {
    columns a.png 1 01 02 03 04 05 06
    build <<<'fonts: {f: {size: 6x8, glyph: "A=a.png", store: sector}}'
    vfdmacro - --image product.vfdimg -o a.bin --werror <<<'text "A " at 0,0 font f reverse'
    expect_bytes a.bin 1B 5C 42 33 00 00 0C 01 1B 5C 48 33 \
        1B 5C 5D 0C 00 FE FD FC FB FA F9 FF FF FF FF FF FF 1B 5C 48 30
}

test_a_sector_font_scrolls_from_data_memory() {
    columns a.png 1 01 02 03 04 05 06
    build <<<'fonts: {f: {size: 6x8, glyph: "A=a.png", store: sector}}'
    vfdmacro - --image product.vfdimg -o a.bin --werror <<<'scroll "A " at 0,0 font f'
    expect_bytes a.bin 1B 5D 53 00 00 00 01 1B 6A 55 00 08 06 01 31 00 00 01 \
        1B 4A 31 30 08 31 06 00 00 00 00 00 00 00 1B 5D 44 00 08 0C 00 1B 5D 3E 31 00 30 40
    expect_exit 1 vfdmacro - --image product.vfdimg -o a.bin <<<"scroll \"$(printf '%331s' A)\" at 0,0 font f"
    expect_text stderr 'is 1986 dots wide' 1984
}

test_text_that_needs_shaping_is_a_warning() {
    local text
    build <<<'fonts: {body: {file: DejaVuSans.ttf, height: 16, chars: "مرحباשלוםກິﻣﺮ12"}}'
    for text in مرحبا שלום ກິ; do
        expect_exit 0 vfdmacro - --image product.vfdimg -o a.bin <<<"text \"$text\" at 0,0 font body"
        expect_text stderr ':1:6: warning:' 'Make this text a label'
    done
    # One letter needs no order, and presentation forms are joined already.
    for text in '1 ש 2' ﺮﻣ; do
        vfdmacro - --image product.vfdimg -o a.bin --werror <<<"text \"$text\" at 0,0 font body"
    done
}

test_a_screen_may_show_the_clock_that_firmware_sets() {
    echo 'clock show at 0,0 size 8x16' >main.vfm
    build --werror <<<'screens: {main: main.vfm}'
    vfdflash preview product.vfdimg --screen main >shown
    expect_text shown █
}

test_a_screen_has_at_most_64_fields() {
    seq -f 'field f%g at 0,0 width 1' 65 >main.vfm
    refuse <<<'screens: {main: main.vfm}'
    expect_text stderr 'main.vfm:65:1: error: a screen can have only 64 fields'
}

run_tests
