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

# accents MODULE STORE: a product with an 8x16 é, whose bytes are 01 to 10.
accents() {
    columns e.png 2 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10
    build <<<"{module: $1, fonts: {f: {size: 8x16, glyph: 'é=e.png', store: $2}}}"
}

test_the_gp1232a02a_prefers_a_narrow_glyph_of_the_product() {
    local store
    for store in sector user; do
        accents gp1232a02a "$store"
        expect_exit 0 vfdmacro - --image product.vfdimg -o named.bin <<<'text "é" at right,0 font f'
        expect_exit 0 vfdmacro - --image product.vfdimg -o a.bin <<<'text "é" at right,0'
        expect_no_text stderr 'is shown in'
        expect_text <(hex a.bin) '01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10'
        cmp a.bin named.bin
    done
    # A bitmap cannot scroll, so GB 2312's é remains.
    accents gp1232a02a sector
    expect_exit 0 vfdmacro - --image product.vfdimg -o a.bin <<<'scroll "é" at 0,0'
    expect_text <(hex a.bin) 'A8 A6'
}

test_the_gp1202b02c_keeps_its_built_in_glyph() {
    accents gp1202b02c user
    expect_exit 0 vfdmacro - --image product.vfdimg -o a.bin <<<'text "é" at 0,0'
    expect_text <(hex a.bin) 'A8 A6'
}

test_the_chosen_language_is_noted_when_it_changes() {
    printf 'text "%s" at 0,0\n' ようこそ どうぞ 환영 >a.vfm
    expect_exit 0 vfdmacro a.vfm --module gp1232a02a -o a.bin
    expect_equal "$(grep 'is shown in' stderr | cut -d: -f2 | xargs)" '1 3'
}

test_scroll_is_suggested_only_where_it_helps() {
    local module statement
    noise wide.png 300 8 1
    for module in gp1212a02a gp1202b02c gp1232a02a; do
        build <<<"{module: $module, bitmaps: {wide: {file: wide.png, width: 300}}}"
        expect_exit 1 vfdmacro - --image product.vfdimg -o a.bin <<<"text \"$(printf %050d 0)\" at 0,0"
        expect_text stderr "Make it narrower, or \`scroll\` it."
        for statement in 'erase at 0,0 size 300x8' 'field a at 0,0 width 300 scroll' \
            'scroll "a" at 0,0 width 300' 'play wide at 0,0'; do
            expect_exit 1 vfdmacro - --image product.vfdimg -o a.bin <<<"$statement"
            expect_text stderr 'Make it narrower.'
        done
    done
}

run_tests
