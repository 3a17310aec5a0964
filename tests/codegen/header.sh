#!/usr/bin/env bash
# The generated header: compiled, run, and its bytes shown on the simulator.
# shellcheck source-path=SCRIPTDIR source=firmware.bash
source "$(dirname "$0")/firmware.bash"

test_firmware_draws_what_scripts_draw() {
    noise logo.png 21 16 1
    noise 2.png 21 16 2
    noise strip.png 600 8 3
    pngtopam strip.png | pamcut -left 100 -width 160 | pnmtopng >part.png
    local module
    for module in gp1212a02a gp1202b02c gp1219a01a; do
        build --module "$module" --header assets.h <<'EOF'
bitmaps: {logo: logo.png, film: {frames: [logo.png, 2.png, 2.png]}, strip: strip.png, part: part.png}
fonts:
  body: {file: DejaVuSans.ttf, range: "U+21-U+7E,U+E9,U+20AC,U+1F600", store: sector}
  digits: {file: DejaVuSans.ttf, size: 6x8, chars: "0123°"}
  wide: {file: DejaVuSans.ttf, size: 16x16, chars: "☺★"}
EOF
        firmware 'assets_start(&p); assets_clear(&p); assets_brightness(&p, 3);
            CHECK(assets_draw(&p, &assets_bitmap_logo, 5, 8));
            CHECK(assets_play(&p, &assets_animation_film, 40, 8));
            CHECK(assets_draw(&p, &assets_bitmap_strip, -100, 0));
            CHECK(ASSETS_WIDTH == 160 || assets_erase(&p, 160, 0, 96, 8));
            CHECK(assets_print(&p, &assets_font_body, "xxxxx", 0, 32));
            CHECK(assets_print(&p, &assets_font_body, "é €😀z", 0, 32));
            CHECK(assets_print(&p, &assets_font_digits, "3 1°", 100, 56));
            CHECK(assets_print(&p, &assets_font_wide, "★ ☺", 0, 48));
            CHECK(!assets_print(&p, &assets_font_body, "a\xFF\xE2\x82ñb", 80, 16));
            CHECK(!assets_print(&p, &assets_font_body, "end!", ASSETS_WIDTH - 24, 32));
            CHECK(!assets_draw(&p, &assets_bitmap_logo, 0, 56));'
        expect_display 'brightness 3\nshow logo at 5,8\nplay film at 40,8\nshow part at 0,0
            text "é €😀z" at 0,32 font body\ntext "3 1°" at 100,56 font digits\ntext "★ ☺" at 0,48 font wide
            text "a   b" at 80,16 font body\ntext "end" at right,32 font body'
    done
}

test_firmware_shares_the_glyphs_of_a_character_module() {
    noise cup.png 10 16 1
    noise bean.png 10 8 2
    noise large.png 20 8 3
    noise degree.png 5 8 4
    build --module m202sd16la --header assets.h <<'EOF'
bitmaps: {cup: cup.png, bean: bean.png, large: large.png}
fonts: {own: {glyph: {°: degree.png}}}
EOF
    firmware 'assets_start(&p);
        CHECK(assets_draw(&p, &assets_bitmap_large, 0, 1) && assets_erase(&p, 0, 1, 4, 1));
        CHECK(assets_draw(&p, &assets_bitmap_cup, 0, 0) && assets_draw(&p, &assets_bitmap_cup, 4, 0));
        CHECK(assets_draw(&p, &assets_bitmap_bean, 18, 1));
        CHECK(assets_print(&p, &assets_font_own, "° °", 8, 0));
        CHECK(!assets_draw(&p, &assets_bitmap_large, 10, 1) && assets_erase(&p, 10, 1, 4, 1));'
    expect_display 'show cup at 0,0\nshow cup at 4,0\nshow bean at 18,1\ntext "° °" at 8,0 font own'
    expect_text assets.h '#define ASSETS_INSTRUCTION 0xF8' '#define ASSETS_DATA 0xFA'
}

test_a_screen_leaves_the_glyphs_on_the_display_alone() {
    noise cup.png 10 16 1
    noise bean.png 10 8 2
    noise large.png 20 8 3
    echo 'text "Hot" at 8,0' >word.vfm
    printf 'clear\nwait 1s\nshow cup at 0,0\n' >cup.vfm
    build --module m202sd16la --header assets.h <<'EOF'
bitmaps: {cup: cup.png, bean: bean.png, large: large.png}
screens: {word: word.vfm, cup: cup.vfm}
EOF
    firmware 'assets_start(&p); CHECK(assets_draw(&p, &assets_bitmap_cup, 0, 0));
        assets_send(&p, &assets_screen_word); CHECK(assets_draw(&p, &assets_bitmap_bean, 18, 1));'
    expect_display 'show cup at 0,0\ntext "Hot" at 8,0\nshow bean at 18,1'
    firmware 'assets_start(&p); CHECK(assets_draw(&p, &assets_bitmap_large, 10, 0));
        assets_send(&p, &assets_screen_cup); CHECK(assets_draw(&p, &assets_bitmap_large, 10, 1));
        CHECK(!assets_draw(&p, &assets_bitmap_bean, 18, 1));'
    expect_display 'show cup at 0,0\nshow large at 10,1'
}

test_the_bytes_are_the_datasheets() {
    columns logo.png 2 01 02 03 04 05 06
    columns euro.png 1 28 7C AA AA 82 00
    printf 'clear\nwait 1.5s\nprint "Hi"\n' >hello.vfm
    build --header assets.h <<'EOF'
bitmaps: {logo: {file: logo.png, sector: 3, address: 0x1234}}
fonts: {own: {size: 6x8, glyph: {€: euro.png}}}
screens: {hello: hello.vfm}
EOF
    expect_text assets.h 'ASSETS_BITMAP_LOGO_SECTOR 3' 'ASSETS_BITMAP_LOGO_ADDRESS 0x1234' 'ASSETS_BITMAP_LOGO_YS 2'
    firmware 'assets_start(&p); assets_draw(&p, &assets_bitmap_logo, 255, 8); assets_send(&p, &assets_screen_hello);'
    expect_bytes sent.bin 1B 6A 64 32 1B 6A 45 31 1B 5B 48 30 1B 5C 48 30 1B 4A 6D 30 30 \
        1B 5C 42 33 F9 07 01 02 1B 5C 48 33 1B 5C 46 33 34 12 02 1B 5C 48 30 1B 4A 43 44 48 69
    expect_equal "$(cat calls)" '500ms 4 4 4 4 5 8 4 7 4 4 1500ms 2 '
    build --header assets.h --module gp1219a01a <<<'bitmaps: {logo: logo.png}'
    firmware 'assets_draw(&p, &assets_bitmap_logo, 7, 3);'
    expect_bytes sent.bin 1B 5B F0 07 03 0F 00 06 80 40 C0 20 A0 60
    expect_equal "$(cat calls)" '8+6 '
}

test_headers_are_freestanding_c_and_cpp_side_by_side() {
    local module
    for module in gp1212a02a gp1202b02c gp1219a01a gp1232a02a m202sd16la; do
        vfdflash build -q "$SOURCE/assets/$module/product.yaml" --header "$module.h"
        echo '{}' | build --module "$module" --header "empty-$module.h"
        printf '#include "%s.h"\n' "$module" "$module" "empty-$module" >>all.c
        echo "void use_$module(${module}_port *p) { ${module}_start(p); ${module}_erase(p, 0, 0, 8, 8); }" >>all.c
    done
    local bare=("${STRICT[@]}" -O2 -ffreestanding -fno-stack-protector -nostdinc -isystem "$(gcc -print-file-name=include)")
    gcc -std=c99 "${bare[@]}" -c all.c
    expect_equal "$(nm --undefined-only all.o)" ''
    g++ -std=c++98 "${bare[@]}" -fsyntax-only -x c++ all.c
    g++ -std=c++20 "${bare[@]}" -fsyntax-only -x c++ all.c
}

# A header called vfd.h must not take the names that firmware would give its own functions.
test_internal_names_are_out_of_the_firmwares_way() {
    local module name
    for name in write wait line block clip run measure compose track stop_scroll; do
        echo "void vfd_$name(void);"
    done >own.c
    printf '#define VFD_%s own\n' CHARSET LOAD POWER_ON_MS SCROLL_SPEED UNUSED >>own.c
    echo '#include "vfd.h"' >>own.c
    for module in gp1212a02a gp1202b02c gp1219a01a gp1232a02a m202sd16la; do
        echo '{}' | build --module "$module" --header vfd.h
        gcc -std=c99 "${STRICT[@]}" -fsyntax-only own.c
    done
}

test_the_header_reads_well_under_any_prefix() {
    echo 'field level at right,8 length 4 align right reverse' >s.vfm
    build --header cd.h --source cd.c <<<'screens: {main: s.vfm}'
    expect_equal "$(grep -A1 'int cd_fill' cd.h)" \
        'CD_PUBLIC int cd_fill(cd_port *port, int32_t x, int32_t y, int32_t width,
                      int32_t height);'
    expect_text cd.h '/* Screen main */' '/* field level at 224,8 width 32 size 8x16 align right reverse */'
    expect_text cd.c '/* Screen main */'
    expect_exit 1 grep PORT_STATE cd.h
    cat -s cd.h | cmp - cd.h
}

test_the_header_of_a_proportional_font() {
    columns i.png 1 7E
    columns w.png 1 7C 02 1C 02 7C
    vfdfont -q --height 8 --glyph i=i.png --glyph w=w.png --name text -o text.h
    vfdfont -q --height 8 --glyph i=i.png --glyph w=w.png -o text.bin
    cat >main.c <<'END'
#include <stdio.h>
#include "text.h"
int main(void)
{
    for (int i = 0; i < TEXT_GLYPHS; i++) {
        fprintf(stderr, "%c%02X ", (int)text_characters[i], text[text_offsets[i]]);
        fwrite(text + text_offsets[i], TEXT_YS, text_widths[i], stdout);
    }
    return TEXT_HEIGHT != 8;
}
END
    gcc -std=c99 "${STRICT[@]}" main.c -o main
    expect_exit 0 ./main
    expect_text stderr i7E w7C ' 00'
    cmp stdout text.bin
}

test_any_name_is_a_c_name_or_an_error() {
    columns a.png 1 01
    build --header 1.h <<<'bitmaps: {1: a.png, int: a.png, my-logo: a.png, ロゴ: a.png, "*/ $@%s": a.png}'
    expect_text 1.h vfd_1_bitmap_1 vfd_1_bitmap_int vfd_1_bitmap_my_logo vfd_1_bitmap_u30ed_u30b4
    gcc -std=c99 "${STRICT[@]}" -fsyntax-only -x c 1.h
    refuse --header assets.h --name fw <<<'bitmaps: {my-logo: a.png, My_Logo: a.png}'
    expect_text stderr "'My_Logo' and 'my-logo' both need the C name fw_bitmap_my_logo"
    echo 'field b_c at 0,0 width 8' >a.vfm
    echo 'field c at 0,0 width 8' >a_b.vfm
    refuse --header assets.h <<<'screens: {a: a.vfm, a_b: a_b.vfm}'
    expect_text stderr "'a: field b_c' and 'a_b: field c' both need the C name assets_field_a_b_c"
}

run_tests
