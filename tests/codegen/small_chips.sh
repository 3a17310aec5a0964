#!/usr/bin/env bash
# --source and --progmem: cross-compiled, measured, and run on a simulated ATmega328P.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

STRICT=(-Os -Wall -Wextra -Wconversion -Wpedantic -Wshadow -Wundef -Wcast-qual -Werror)
UNO=(-mmcu=atmega328p "${STRICT[@]}")

# program: main.c, which runs the statements on standard input. Its output is each byte given to
# put() in hexadecimal, on the host's standard output or on the AVR's UART.
program() {
    cat >main.c <<END
#include <stddef.h>
#include "assets.h"
#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>
#define TEXT(buffer, text) strcpy_P(buffer, PSTR(text))
static void emit(int character)
{
    UCSR0B = 1 << TXEN0;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)character;
}
#else
#include <stdio.h>
#include <string.h>
#define TEXT(buffer, text) strcpy(buffer, text)
#define pgm_read_byte(address) (*(address))
#define emit putchar
#endif
static void put(void *context, const uint8_t *bytes, size_t size, int more)
{
    (void)context;
    for (size_t i = 0; i < 2 * size; i++) {
        const int digit = bytes[i / 2] >> (i % 2 ? 0 : 4) & 15;
        emit(digit < 10 ? '0' + digit : 'A' + digit - 10);
        if (i % 64 == 63) emit('\n');
    }
    if (!more) emit(';');
    emit('\n');
}
static void note(void *context, uint32_t value)
{
    const uint8_t bytes[] = {(uint8_t)(value >> 8), (uint8_t)value};
    put(context, bytes, 2, 0);
}
int main(void)
{
    $(cat)
#ifdef __AVR__
    cli();
    sleep_enable();
    sleep_cpu();
#endif
    return 0;
}
END
}

# every_asset: statements that use each name in assets.h, and note each result.
every_asset() {
    local type name
    cat <<'END'
#define NOTE(value) note(NULL, (uint32_t)(value))
static assets_port port;
char text[80];
port.write = put;
port.wait = note;
END
    if grep -q 'int assets_install' assets.h; then echo 'NOTE(assets_install(&port));'; fi
    cat <<'END'
assets_start(&port); assets_clear(&port); assets_brightness(&port, 2);
NOTE(assets_fill(&port, -1, 0, 3, 8)); NOTE(assets_erase(&port, 0, 0, 2, 8)); NOTE(assets_fill(&port, 0, 1, 3, 1));
END
    if grep -q ASSETS_HAS_CLOCK\ 1 assets.h; then echo 'NOTE(assets_set_clock(&port, 6, 23, 59));'; fi
    sed -nE 's/^ASSETS_PUBLIC const assets_(\w+) (\w+).*/\1 \2/p' assets.h | while read -r type name; do
        [[ $name != assets_message_* ]] || name+='[ASSETS_LANGUAGES - 1]'
        case $type in
        bitmap) echo "NOTE(assets_draw(&port, &$name, -1, 0)); NOTE(assets_width_of(&$name));" ;;
        animation) echo "NOTE(assets_play(&port, &$name, 8, 0));" ;;
        screen) echo "assets_send(&port, &$name);" ;;
        font) printf '%s\n' "TEXT(text, \"93°C café ☕\\xFF\"); NOTE(assets_text_width(&$name, text));
            NOTE(assets_print(&port, &$name, text, -3, 0)); NOTE(assets_print(&port, &$name, text, 1, 0));" ;;
        field) echo "NOTE(assets_set(&port, &$name, TEXT(text, \"93°C\")));
            NOTE(assets_set(&port, &$name, TEXT(text, \"A text that is longer than any field, on any of the displays\")));" ;;
        esac
    done
}

# expect_same_on_avr FILE.elf: it sends what ./host does.
expect_same_on_avr() {
    ./host | tr -d '\n' >expected
    expect_text expected ';'
    timeout 60 simavr -m atmega328p "$1" 2>&1 | sed -nE 's/^(\x1b\[[0-9]*m)+([0-9A-F;]*)\.+$/\2/p' | tr -d '\n' >sent
    cmp expected sent
}

# section_size FILE SECTION_PATTERN
section_size() {
    avr-size -A "$1" | awk -v pattern="$2" '$1 ~ pattern { sum += $2 } END { print sum + 0 }'
}

# check_product MANIFEST [OPTION...]
check_product() {
    vfdflash build -q "$@" --header assets.h --source assets.c
    every_asset | program
    gcc -std=c99 "${STRICT[@]}" -O0 main.c assets.c -o host
    avr-gcc -std=c99 "${UNO[@]}" main.c assets.c -o c.elf
    (($(section_size c.elf '^\.(data|bss)$') <= 128)) || fail "too much RAM: $(avr-size c.elf)"
    (($(section_size c.elf '^\.(text|data)$') <= 32768)) || fail "too much flash: $(avr-size c.elf)"
    expect_same_on_avr c.elf
    avr-g++ -std=c++11 "${UNO[@]}" -x c++ main.c assets.c -o cpp.elf
    (($(section_size cpp.elf '^\.(data|bss)$') <= 128)) || fail "too much RAM: $(avr-size cpp.elf)"
    expect_same_on_avr cpp.elf
    arm-none-eabi-gcc -std=c99 -mcpu=cortex-m0 -mthumb -ffreestanding "${STRICT[@]}" -O1 -c assets.c

    # A header alone sends the same.
    vfdflash build -q "$@" --header assets.h
    gcc -std=c99 "${STRICT[@]}" -O0 main.c -o host
    ./host | tr -d '\n' | cmp expected -
    expect_exit 0 avr-gcc -std=c99 "${UNO[@]}" -fsyntax-only main.c
}

test_each_sample_runs_on_an_atmega328p() {
    local manifest
    for manifest in "$SOURCE"/assets/*/product.yaml; do
        check_product "$manifest"
    done
}

test_fields_and_the_installer_run_on_an_atmega328p() {
    check_product "$HERE/products/gp1212a02a.yaml" --installer
    check_product "$HERE/products/gp1202b02c.yaml" --installer
    check_product "$HERE/products/m202sd16la.yaml"
}

test_a_font_takes_at_most_four_bytes_a_glyph() {
    local kind module size
    for module in gp1212a02a gp1219a01a; do
        for kind in 'store: sector' 'store: sector, size: 16x32' 'height: 32'; do
            build --module $module --header assets.h --source assets.c \
                <<<"fonts: {body: {file: DejaVuSans.ttf, range: 'U+20-U+7E,U+AE-U+17F', $kind}}"
            avr-gcc "${UNO[@]}" -fdata-sections -c assets.c
            expect_equal "$(section_size assets.o '^\.(bss|data)')" 0
            size=$(section_size assets.o 'progmem.*font_body')
            ((size > 305 && size <= 4 * 305)) || fail "305 glyphs take $size bytes with $kind"
        done
    done
}

test_files_in_c_and_cpp_share_one_copy() {
    vfdflash build -q "$SOURCE/assets/gp1219a01a/product.yaml" --header assets.h --source assets.c
    printf '#include "assets.h"\nint %s(assets_port *p) { return assets_draw(p, &assets_bitmap_logo, 0, 0); }\n' one >one.c
    sed s/one/two/ one.c >two.cpp
    echo 'int main(void) { return 0; }' >main.c
    avr-gcc "${UNO[@]}" -c one.c two.cpp main.c assets.c
    expect_equal "$(section_size one.o progmem) $(section_size two.o progmem)" '0 0'
    (($(section_size two.o text) < 64)) || fail 'the header has code'
    avr-gcc "${UNO[@]}" ./*.o -o linked.elf
}

test_too_much_data_is_a_clear_error() {
    noise wide.png 2600 64 1
    noise other.png 2600 64 2
    build --header assets.h --source assets.c --installer <<<'bitmaps: {a: wide.png, b: other.png}'
    expect_exit 1 avr-gcc "${UNO[@]}" -c assets.c
    expect_text stderr 'Too much data for AVR: assets_install_bytes takes 41,' 'Leave out --installer'
    arm-none-eabi-gcc -ffreestanding "${STRICT[@]}" -O0 -c assets.c

    build --header assets.h --source assets.c --installer <<<'bitmaps: {a: wide.png}'
    avr-gcc "${UNO[@]}" -fsyntax-only assets.c
    expect_exit 1 avr-gcc -mmcu=atmega168 -c assets.c
    expect_text stderr 'Too much data for this AVR: the tables take 2'

    vfdbmp -q --frames wide.png other.png --progmem -o large.h
    expect_exit 1 avr-gcc "${UNO[@]}" -c -x c large.h
    expect_text stderr 'Too much data for AVR: wide takes 41,600 bytes'
}

test_a_header_alone_points_to_source() {
    build --header assets.h <<<"fonts: {body: {file: DejaVuSans.ttf, range: 'U+20-U+7E,U+AE-U+17F', store: sector}}"
    expect_exit 0 avr-gcc "${UNO[@]}" -fsyntax-only -x c assets.h
    expect_text stderr 'bytes of RAM. vfdflash build --source'
    expect_exit 0 arm-none-eabi-gcc -ffreestanding "${STRICT[@]}" -fsyntax-only -x c assets.h
    expect_equal "$(cat stderr)" ''
}

test_the_compilers_put_their_arrays_in_program_memory() {
    local name
    vfdbmp -q "$SOURCE/assets/art/steam.gif" --progmem -o steam.h
    vfdfont -q DejaVuSansMono.ttf --size 8x16 --chars 012 --name cells --progmem -o cells.h
    vfdfont -q DejaVuSans.ttf --text Ready --ys 2 --name label --progmem -o label.h
    vfdfont -q DejaVuSans.ttf --height 12 --chars iW --name text --progmem -o text.h
    echo 'text "Hi" at 0,0' | vfdmacro - --name macro --progmem -o macro.h
    printf '#include "%s.h"\n' steam cells label text macro >assets.h
    for name in steam steam_ms cells cells_characters cells_codes label text text_widths text_offsets macro; do
        echo "for (size_t i = 0; i < sizeof $name; i++) note(NULL, pgm_read_byte((const uint8_t *)$name + i));"
    done | program
    gcc "${STRICT[@]}" main.c -o host
    avr-gcc "${UNO[@]}" main.c -o c.elf
    avr-g++ "${UNO[@]}" -x c++ main.c -o cpp.elf
    expect_equal "$(section_size c.elf '^\.(data|bss)$') $(section_size cpp.elf '^\.(data|bss)$')" '0 0'
    expect_same_on_avr c.elf
    expect_exit 2 vfdbmp "$SOURCE/assets/art/cup.png" --progmem -o cup.bin
    expect_text stderr '--progmem is for a C header'
}

run_tests
