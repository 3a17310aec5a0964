#!/usr/bin/env bash
# Released inputs that new features could be mistaken to apply to.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

test_a_png_that_was_rotated_by_hand_is_not_rotated_twice() {
    printf 'P2 3 2 255  255 255 255  255 0 0\n' | pnmtopng >plain.png
    # An eXIf chunk with orientation 6, and its CRC-32, which gzip also computes.
    unhex 65584966 4D4D002A 00000008 0001 0112 0003 00000001 00060000 00000000 >chunk
    local crc
    crc=$(gzip -c chunk | tail -c 8 | od -An -N4 -tx4 --endian=little)
    { head -c 33 plain.png && unhex 0000001A && cat chunk && unhex "$crc" &&
        tail -c +34 plain.png; } >turned.png
    expect_exit 0 vfdbmp turned.png --rotate 90 -o out.bin --werror
    expect_bytes out.bin 80 E0
    expect_exit 0 vfdbmp turned.png --crop 2x2+0+0 -o out.bin --werror
    expect_bytes out.bin C0 80
}

test_an_inverted_badge_keeps_its_lettering() {
    pgmmake 0.63 16 16 | pnmpaste <(pgmmake 1 8 8) 4 4 | pnmpad -black -left=2 -right=2 >tones.pgm
    pgmmake 1 16 16 | pnmpad -black -left=2 -right=2 >alpha.pgm
    pnmtopng -alpha=alpha.pgm tones.pgm >badge.png
    expect_exit 0 vfdbmp badge.png --invert -o out.bin --werror
    expect_bytes out.bin 0000 0000 FFFF FFFF FFFF FFFF F00F F00F F00F F00F F00F F00F F00F F00F \
        FFFF FFFF FFFF FFFF 0000 0000
}

test_an_inverted_shaded_shape_is_not_left_blank() {
    # Dark, with a light area that has no sharp edge.
    pgmramp -ellipse 32 32 >tones.pgm
    pamfunc -multiplier=255 tones.pgm >alpha.pgm
    pnmtopng -alpha=alpha.pgm tones.pgm >shaded.png
    expect_exit 0 vfdbmp shaded.png --invert --ink light -o light.bin --werror
    expect_exit 0 vfdbmp shaded.png --invert -o auto.bin --werror
    cmp auto.bin light.bin
}

test_new_keywords_remain_names() {
    local name
    for name in field width sample scroll rotate slot; do
        printf 'const %s = 8\ntext "A" at %s,%s\nblank %s at 0,%s length %s\nwait 1s\n' \
            "$name"{,,,,,} >"$name.vfm"
        expect_exit 0 vfdmacro "$name.vfm" -o "$name.bin" --werror
        printf 'text "A" at 8,8\nblank a at 0,8 length 8\nwait 1s\n' | vfdmacro -q - -o plain.bin
        cmp "$name.bin" plain.bin
    done
}

test_assets_and_firmware_may_use_the_words_of_new_c_names() {
    local name names=(columns logo logo_rows builtin_8x16 fill field set message impl)
    {
        echo 'bitmaps:'
        for name in "${names[@]}"; do echo "  $name: '$INPUTS/a.png'"; done
        echo 'fonts:'
        for name in "${names[@]}"; do
            echo "  $name: {file: DejaVuSansMono.ttf, chars: A, store: sector}"
        done
        echo 'screens:'
        for name in "${names[@]}"; do echo "  $name: a.vfm"; done
    } >product.yaml
    echo 'show fill at 0,0' >a.vfm
    expect_exit 0 vfdflash build product.yaml --header vfd.h --werror
    cat >firmware.c <<'END'
#include "vfd.h"
int vfd_write, vfd_wait, vfd_line, vfd_lit_area, vfd_host_bytes, VFD_CHARSET;
int draw(vfd_port *port)
{
    return vfd_draw(port, &vfd_bitmap_logo_rows, VFD_BITMAP_COLUMNS_WIDTH, 0) +
           vfd_print(port, &vfd_font_builtin_8x16, "A", 0, 0);
}
END
    gcc -std=c99 -Wall -Wextra -Werror -c firmware.c
}

run_tests
