#!/usr/bin/env bash
# Text, fields, bars and the clock at run time: their bytes, their cost and their dots.
# shellcheck source-path=SCRIPTDIR source=firmware.bash
source "$(dirname "$0")/firmware.bash"

test_fields_fill_and_the_clock_send_the_datasheets_bytes() {
    columns a.png 1 01 02 03 04 05 06
    printf '%s\n' 'field own at 10,8 length 3 size 6x8 align right reverse' \
        'field stored at 10,16 width 9 font stored' 'field long at 10,24 width 9 font stored scroll' >s.vfm
    build --header assets.h <<'EOF'
fonts: {stored: {size: 6x8, store: sector, sector: 2, glyph: {€: a.png}}}
screens: {s: s.vfm}
EOF
    firmware 'CHECK(assets_set(&p, &assets_field_s_own, "7"));'
    expect_bytes sent.bin 1B 5B 48 30 1B 5C 48 30 1B 4A 46 30 1B 4A 6D 31 30 1B 4A 57 30 51 00 20 20 37 1B 4A 6D 30 30
    firmware 'CHECK(assets_set(&p, &assets_field_s_stored, "€"));'
    expect_bytes sent.bin 1B 6A 55 00 47 06 01 32 00 00 01 1B 5B 48 30 1B 4A 46 33 1B 4A 57 31 30 47 20 \
        1B 5C 42 33 52 00 09 01 1B 5C 48 33 1B 5C 44 00 47 1B 5C 48 30
    firmware 'CHECK(assets_set(&p, &assets_field_s_long, "€€"));'
    expect_bytes sent.bin 1B 5D 3D 58 1B 6A 55 00 08 06 01 32 00 00 01 1B 6A 55 30 08 06 01 32 00 00 01 \
        1B 5D 53 53 00 09 01 1B 5D 44 00 08 0C 00 1B 5D 3E 31 00 30 40
    firmware 'CHECK(assets_set_clock(&p, 2, 12, 34));
        CHECK(!assets_set_clock(&p, 7, 0, 0) && !assets_set_clock(&p, 0, 24, 0) && !assets_set_clock(&p, 0, 0, -1));'
    expect_bytes sent.bin 1B 6B 53 02 0C 22
    firmware 'CHECK(assets_fill(&p, 0, 0, 256, 64));'
    expect_equal "$(cat calls)" '8 4 7 4 '
}

test_a_reversed_field_in_a_sector_font() {
    columns a.png 1 01 02 03 04 05 06
    echo 'field f at 10,16 width 6 font stored reverse' >s.vfm
    build --header assets.h <<<$'fonts: {stored: {size: 6x8, store: sector, glyph: {€: a.png}}}\nscreens: {s: s.vfm}'
    firmware 'CHECK(assets_set(&p, &assets_field_s_f, "€"));'
    expect_bytes sent.bin 1B 6A 55 00 47 06 01 31 00 00 01 1B 5C 42 33 52 00 01 01 1B 5C 48 33 1B 5C 4D 31 \
        1B 5C 42 33 52 00 06 01 1B 5C 48 33 1B 5C 4D 31 1B 5C 44 00 47 1B 5C 48 30
}

test_a_product_without_fields_keeps_its_data_memory() {
    columns a.png 1 01 02 03 04 05 06
    build --header assets.h <<<'fonts: {stored: {size: 6x8, store: sector, glyph: {€: a.png}}}'
    firmware 'CHECK(!assets_print(&p, &assets_font_stored, "€", -1, 0));'
    expect_bytes sent.bin 1B 5C 42 33 00 00 05 01 1B 5C 48 33 1B 5C 46 31 01 00 01 1B 5C 48 30
}

test_old_firmware_fills_from_an_image_that_has_grown() {
    noise a.png 40 16 1
    noise b.png 8000 64 2
    build --header assets.h <<<'bitmaps: {a: a.png}'
    firmware 'CHECK(assets_fill(&p, 0, 0, 256, 64));'
    build --keep-layout product.vfdimg <<<'bitmaps: {a: a.png, b: b.png}'
    expect_display 'bmp-box 1 at 0,0 size 256x64\nbmp-box select 1\nbmp-box style reverse\nbmp-box select none'
}

test_fill_sends_its_dots_if_no_flash_is_left() {
    noise full.png 8192 64 1
    build --header assets.h <<<$'sector-count: 1\nbitmaps: {full: full.png}'
    firmware 'CHECK(assets_fill(&p, 1, 8, 3, 8));'
    expect_bytes sent.bin 1B 5C 42 33 09 00 03 01 1B 5C 48 33 1B 5C 5D 03 00 FF FF FF 1B 5C 48 30
}

# expect_cost LIMIT STATEMENT
expect_cost() {
    firmware "const char *text = \"Now playing: Blue in Green, 1959\"; CHECK($2);"
    (($(wc -c <sent.bin) <= $1)) || fail "$2 takes $(wc -c <sent.bin) bytes"
}

test_the_cost_of_32_characters() {
    printf 'field %s\n' 'own at 0,0 length 32' 'cells at 0,16 width 256 font cells' \
        'reversed at 0,32 width 256 font cells reverse' 'text at 0,48 width 256 font text align center' \
        'both at 0,48 width 256 font text align center reverse' >s.vfm
    build --header assets.h <<'EOF'
fonts:
  cells: {file: DejaVuSansMono.ttf, size: 8x16, store: sector, range: U+21-U+7E}
  text: {file: DejaVuSans.ttf, height: 14, range: U+20-U+7E}
screens: {s: s.vfm}
EOF
    expect_cost 50 'assets_print(&p, &assets_builtin_8x16, text, 0, 0)'
    expect_cost 50 'assets_set(&p, &assets_field_s_own, text)'
    expect_cost 400 'assets_set(&p, &assets_field_s_cells, text)'
    expect_cost 400 'assets_set(&p, &assets_field_s_reversed, text)'
    expect_cost 400 'assets_set(&p, &assets_field_s_text, text)'
    expect_cost 400 'assets_set(&p, &assets_field_s_both, text)'
    expect_cost 400 'assets_print(&p, &assets_font_cells, text, 0, 0)'
    expect_cost 400 'assets_print(&p, &assets_font_text, text, 0, 0)'
}

test_spaces_cover_an_old_text_and_a_drawn_space_keeps_its_dots() {
    columns a.png 1 01 02 03 04 05 06
    columns blank.png 1 00 00 00 00 00 00
    columns underline.png 1 01 01 01 01 01 01
    echo 'field f at 0,0 width 30 font own' >s.vfm
    local space
    for space in underline blank; do
        build --header assets.h <<<"fonts: {own: {size: 6x8, store: sector, glyph: {a: a.png, ' ': $space.png}}}
screens: {s: s.vfm}"
        firmware 'CHECK(assets_set(&p, &assets_field_s_f, "aaaaa") && assets_set(&p, &assets_field_s_f, "a a "));'
        expect_display 'text "a a " at 0,0 font own'
    done
    # Two glyphs, one run of spaces, and the copy to the display.
    firmware 'CHECK(assets_set(&p, &assets_field_s_f, "a a "));'
    expect_equal "$(cat calls)" '11 4 4 6 1 1 11 8 4 5 4 '
}

test_overlong_utf8_is_not_a_character() {
    build --header assets.h <<<'builtin-chars: "°音"'
    firmware 'const char *const overlong[] = {"\xC1\x81", "\xE0\x82\xB0", "\xF0\x89\x9F\xB3"};
        for (int i = 0; i < 3; i++) CHECK(!assets_print(&p, &assets_builtin_8x16, overlong[i], 0, 16));
        CHECK(assets_print(&p, &assets_builtin_8x16, "A°音", 0, 0));'
    expect_display 'text "A°音" at 0,0'
}

test_a_new_text_takes_the_user_glyphs_of_the_old_one() {
    echo 'field f at 0,0 width 20 font all align right' >s.vfm
    build --module m202sd16la --header assets.h <<<'fonts: {all: {file: DejaVuSansMono.ttf, store: sector, range: U+41-U+50}}
screens: {s: s.vfm}'
    firmware 'assets_start(&p);
        CHECK(assets_set(&p, &assets_field_s_f, "ABCDEFGH") && assets_set(&p, &assets_field_s_f, "IJKLMNOPIJKLMNOP"));
        CHECK(assets_print(&p, &assets_font_all, "AABBCCDDEEFFGGHH", 4, 0));'
    expect_display 'text "AABBCCDDEEFFGGHH" at 4,0 font all'
}

test_proportional_text_is_measured_and_drawn_as_in_scripts() {
    local module
    for module in gp1212a02a gp1202b02c gp1219a01a; do
        build --module "$module" --header assets.h <<<'fonts: {text: {file: DejaVuSerif-Italic.ttf, height: 19, range: U+20-U+FF}}'
        firmware 'const char *text = "Fjäll 12½";
            const int32_t spare = ASSETS_COLUMNS - assets_text_width(&assets_font_text, text);
            CHECK(assets_print(&p, &assets_font_text, text, spare, 0));
            CHECK(!assets_print(&p, &assets_font_text, "W€W", 3, 32));'
        expect_display 'text "Fjäll 12½" at right,0 font text\ntext "W W" at 3,32 font text'
    done
}

test_the_products_fonts_fill_the_gaps_of_the_built_in_font() {
    local module
    for module in gp1212a02a gp1202b02c gp1219a01a; do
        build --module "$module" --header assets.h <<'EOF'
fonts:
  few: {file: DejaVuSans.ttf, size: 8x16, chars: "ő"}
  many: {file: DejaVuSans.ttf, size: 8x16, chars: "ş", store: sector}
EOF
        firmware 'assets_start(&p); CHECK(assets_print(&p, &assets_builtin_16x16, "Győr, iş", 3, 8));
            CHECK(!assets_print(&p, &assets_builtin_6x8, "aőb", 0, 32));'
        expect_display 'text "Győr, iş" at 3,8\ntext "a b" at 0,32 size 6x8'
    done
}

test_listed_built_in_characters() {
    local module
    for module in gp1212a02a gp1202b02c; do
        build --module "$module" --header assets.h <<<'builtin-chars: "音量ヴ"'
        firmware 'CHECK(assets_text_width(&assets_builtin_8x16, "音量 5") == 48);
            CHECK(assets_print(&p, &assets_builtin_8x16, "音量ヴ5", 0, 0));
            CHECK(!assets_print(&p, &assets_builtin_8x16, "水", 0, 16) && !assets_print(&p, &assets_builtin_6x8, "音", 0, 32));'
        expect_display 'text "音量ヴ5" at 0,0'
    done
}

test_a_user_glyph_never_shows_for_the_character_whose_code_it_has() {
    columns a.png 1 01 02 03 04 05 06
    echo 'field long at 0,0 width 6 size 6x8 scroll' >s.vfm
    local manifest=$'fonts: {own: {size: 6x8, glyph: {€: a.png}, map: {€: 0x7E}}}\nscreens: {s: s.vfm}'
    build --header assets.h <<<"$manifest"
    firmware 'CHECK(!assets_print(&p, &assets_builtin_6x8, "~€", 0, 0));'
    expect_bytes sent.bin 1B 5B 48 30 1B 5C 48 30 1B 4A 46 30 1B 4A 57 30 00 00 20 7E
    build --header assets.h --module gp1202b02c <<<"$manifest"
    firmware 'CHECK(assets_print(&p, &assets_builtin_6x8, "~€", 0, 0));'
    expect_bytes sent.bin 1B 32 00 1B 33 01 1B 34 00 1B 30 00 00 00 7E 1B 34 01 7E 1B 34 00
    firmware 'CHECK(!assets_set(&p, &assets_field_s_long, "~€"));'
    expect_bytes sent.bin 1B 32 00 1B 33 01 1B 34 01 1B 30 00 00 00 1B 40 00 00 00 00 05 00 1B 41 01 1B 50 02 20 7E 20 1B 51
}

# The bytes of public programs: the true width and length, and a command that stops the scroll.
test_a_field_and_a_bar_on_the_gp1232a02a() {
    printf '%s\n' clear 'wait 1s' 'field f at 8,16 width 16 scroll' >s.vfm
    build --module gp1232a02a --header assets.h <<<'screens: {s: s.vfm}'
    firmware 'CHECK(assets_set(&p, &assets_field_s_f, "abc"));'
    expect_bytes sent.bin 1B 52 1B 32 02 1B 30 00 08 02 1B 40 00 08 02 00 10 00 1B 41 01 1B 50 03 61 62 63 1B 51
    firmware 'CHECK(assets_fill(&p, 3, 0, 2, 16));'
    expect_bytes sent.bin 1B 2E 00 03 00 00 02 01 FF FF FF FF
    firmware 'assets_clear(&p); assets_send(&p, &assets_screen_s);'
    expect_equal "$(hex sent.bin | cut -c1-23)" '1B 52 1B 0C 1B 52 1B 0C'
    expect_text calls '4 4 1000ms'
}

test_a_character_module_prints_and_measures_in_cells() {
    cp "$SOURCE"/assets/{m202sd16la/accents,art/tiny-cup}.png .
    build --module m202sd16la --header assets.h <<<$'bitmaps: {cup: tiny-cup.png}\nfonts: {own: {sheet: "é°=accents.png"}}'
    firmware 'assets_start(&p);
        CHECK(ASSETS_COLUMNS == 20 && ASSETS_ROWS == 2 && assets_text_width(&assets_builtin_5x8, "93°C café") == 9);
        CHECK(assets_print(&p, &assets_builtin_5x8, "93°C café", 0, 0));
        CHECK(assets_print(&p, &assets_builtin_5x8, "Volume -23.5 dB", 0, 1));
        CHECK(assets_draw(&p, &assets_bitmap_cup, ASSETS_COLUMNS - ASSETS_BITMAP_CUP_COLUMNS, ASSETS_ROWS - ASSETS_BITMAP_CUP_ROWS));'
    expect_display 'text "93°C café" at 0,0\ntext "Volume -23.5 dB" at 0,1\nshow cup at right,bottom'
    expect_equal "$(cut -d' ' -f1 calls)" 100ms
}

test_messages_are_a_table_of_languages() {
    printf '%s\n' id,en,pt-BR 'Low water,Refill,Reabastecer' ok,OK,OK >ui.csv
    build --header assets.h <<<'messages: {ui: {file: ui.csv, font: DejaVuSans.ttf, ys: 2}}'
    firmware 'CHECK(ASSETS_LANGUAGES == 2 && ASSETS_LANGUAGE_EN == 0);
        CHECK(assets_draw(&p, &assets_message_low_water[ASSETS_LANGUAGE_PT_BR], 0, 0));
        CHECK(&assets_bitmap_low_water_pt_br == &assets_message_low_water[1]);
        CHECK(assets_draw(&p, &assets_message_ok[ASSETS_LANGUAGE_EN], 0, 16));'
    expect_display 'show "Low water_pt_BR" at 0,0\nshow ok_en at 0,16'
}

run_tests
