#!/usr/bin/env bash
# The bytes and the C names that vfdbmp, vfdfont and vfdmacro give.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

# convert COMMAND...: adds the command and its output to bytes.txt.
convert() {
    expect_exit 0 "$@" -o out.bin --werror
    echo "$*: $(hex out.bin)" >>bytes.txt
}

test_the_bytes_stay() {
    local module
    cp "$INPUTS"/*.png "$INPUTS/pause.vfm" .
    for module in "${MODULES[@]}"; do
        convert vfdbmp tiny.png --module "$module"
        convert vfdbmp tiny.png --module "$module" --format cmd --at 8,0
    done
    convert vfdbmp tiny.png tiny2.png --bit-order lsb
    convert vfdbmp --frames tiny.png tiny2.png
    convert vfdbmp veil.png --ink light
    convert vfdbmp veil.png --ink dark --threshold 40
    convert vfdbmp ramp.png
    convert vfdfont spleen-8x16.pcf.gz --chars 'Aé'
    convert vfdfont spleen-8x16.pcf.gz --chars 'Aé' --map é=0xA1 --format cmd
    convert vfdfont spleen-12x24.pcf.gz --size 12x24 --range U+30
    convert vfdfont --module m202sd16la --glyph é=cell.png --format cmd
    convert vfdmacro pause.vfm
    convert vfdmacro pause.vfm --format cmd --run boot
    expect_released bytes.txt
}

test_the_c_names_stay() {
    local name
    for name in my-logo int 1 ロゴ; do cp "$INPUTS/a.png" "$name.png"; done
    vfdbmp -q my-logo.png int.png 1.png ロゴ.png -o pictures.h
    vfdbmp -q "$INPUTS/sheet.png" --sheet 16x16 --delay 200ms --name walk -o walk.h
    vfdfont -q DejaVuSans.ttf --chars AB -o font.h
    vfdfont -q DejaVuSans.ttf --text Ready --name ready --ys 3 --width 80 -o label.h
    vfdmacro -q "$INPUTS/pause.vfm" -o script.h
    {
        printf '#include "%s.h"\n' pictures walk font label script
        printf '#include <stdio.h>\nint main(void)\n{\n'
        for name in 'sizeof '{my_logo,vfd_int,vfd_1,u30ed_u30b4,walk,dejavusans_8x16,ready,pause} \
            {MY_LOGO,WALK,DEJAVUSANS_8X16,READY}_{WIDTH,HEIGHT,YS} WALK_FRAMES WALK_FRAME_BYTES \
            DEJAVUSANS_8X16_{GLYPHS,GLYPH_BYTES} {my_logo,pause,walk_ms,dejavusans_8x16_{characters,codes}}'[1]'; do
            printf '    printf("%s = %%ld\\n", (long)(%s));\n' "$name" "$name"
        done
        echo '}'
    } >names.c
    gcc -std=c99 -Wall -Wextra -Werror names.c -o names
    ./names >c-names.txt
    expect_released c-names.txt
}

run_tests
