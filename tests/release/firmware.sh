#!/usr/bin/env bash
# Released firmware compiles against a new header, and sends the same bytes.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

# The manual's own initialiser of the port leaves members out, which -Wextra reports.
FLAGS=(-Wall -Wextra -Werror -Wno-missing-field-initializers -I.)

test_firmware_sends_the_same() {
    local module
    for module in "${MODULES[@]}"; do
        expect_exit 0 vfdflash build "$INPUTS/$module.yaml" --header assets.h --werror
        gcc -std=c99 "${FLAGS[@]}" "$INPUTS/firmware.c" -o firmware
        g++ -std=c++11 "${FLAGS[@]}" -fsyntax-only -x c++ "$INPUTS/firmware.c"
        ./firmware >"$module-firmware.txt"
        if [[ $module == m202sd16la ]]; then
            # The start sequence may change, but it must load each user glyph.
            grep '^assets_start' "$module-firmware.txt" >start.txt
            expect_glyphs start.txt
            sed -i '/^assets_start/d' "$module-firmware.txt"
        fi
        expect_released "$module-firmware.txt"
    done
}

expect_glyphs() {
    local rows
    unzip -p "$EXPECTED/m202sd16la.vfdimg" fonts.bin | od -An -v -tx1 -w8 | tr a-f A-F >glyphs
    expect_equal "$(wc -l <glyphs)" 3
    while read -r rows; do
        expect_text "$1" "FA ${rows// / FA }"
    done <glyphs
}

test_names_follow_the_header_or_the_option() {
    echo "bitmaps: {my-logo: '$INPUTS/a.png', ロゴ: '$INPUTS/b.png'}" >product.yaml
    expect_exit 0 vfdflash build product.yaml --header one.h
    expect_exit 0 vfdflash build product.yaml --header two.h --name fw
    cat >both.c <<'END'
#include "one.h"
#include "two.h"
int draw(one_port *a, fw_port *b)
{
    return one_draw(a, &one_bitmap_my_logo, ONE_WIDTH, 0) + fw_draw(b, &fw_bitmap_u30ed_u30b4, FW_WIDTH, 0);
}
END
    gcc -std=c99 -ffreestanding "${FLAGS[@]}" -c both.c
}

run_tests
