#!/usr/bin/env bash
# Tables of translations. Each cell must be the label that its text gives by itself.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

TABLE='messages: {ui: {file: ui.csv, font: DejaVuSans.ttf, ys: 2}}'

test_each_cell_becomes_a_label() {
    printf 'id,en,de,ar\nready,Ready,Bereit,جاهز\nheat,Heating,Heizen,تسخين\n' >ui.csv
    build --werror <<<'messages: {ui: {file: ui.csv, font: DejaVuSans.ttf, ys: 2, pixel-size: 13, baseline: 12}}'
    expect_equal "$(fact '.bitmaps | keys | join(" ")')" 'heat_ar heat_de heat_en ready_ar ready_de ready_en'
    vfdfont -q DejaVuSans.ttf --ys 2 --pixel-size 13 --baseline 12 --text Bereit -o de.bin
    vfdfont -q DejaVuSans.ttf --ys 2 --pixel-size 13 --baseline 12 --text تسخين -o ar.bin
    bitmap_bytes ready_de | cmp - de.bin
    bitmap_bytes heat_ar | cmp - ar.bin
}

test_the_header_has_a_table() {
    printf 'id,en,de,pt_br\nready,Ready,Bereit,Pronto\n' >ui.csv
    build --header assets.h <<<"$TABLE"
    cat >main.c <<'EOF'
#include <stdio.h>
#include "assets.h"
int main(void)
{
    printf("%d %d %d", ASSETS_LANGUAGES, (int)assets_message_ready[ASSETS_LANGUAGE_DE].width,
           (int)assets_message_ready[ASSETS_LANGUAGE_PT_BR].width);
    return 0;
}
EOF
    gcc -std=c99 -Wall -Wextra -Werror main.c -o main
    expect_equal "$(./main)" "3 $(fact .bitmaps.ready_de.width) $(fact .bitmaps.ready_pt_BR.width)"
}

test_a_file_from_a_spreadsheet() {
    printf 'id,en,de\ntank,"Fill the\n""tank""","Tank; bitte,\nfüllen"\n' >ui.csv
    build <<<"${TABLE/ys: 2/ys: 4}"
    unzip -p product.vfdimg sector1.bin >plain.bin
    local saved=$'ID;Comment;EN;DE;\r\n# Errors;;;;\r\ntank;shown first;"Fill the\n""tank""";"Tank; bitte,\r\nfüllen";\r\n;;;;\r\n'
    printf '\xEF\xBB\xBF%s' "$saved" >ui.csv
    build --werror <<<"${TABLE/ys: 2/ys: 4}"
    unzip -p product.vfdimg sector1.bin | cmp - plain.bin
    printf %s "$saved" | iconv -t UTF-16 >ui.csv
    build --werror <<<"${TABLE/ys: 2/ys: 4}"
    unzip -p product.vfdimg sector1.bin | cmp - plain.bin
    printf %s "$saved" | iconv -t CP1252 >ui.csv
    build --werror <<<"${TABLE/ys: 2/ys: 4, encoding: windows-1252}"
    unzip -p product.vfdimg sector1.bin | cmp - plain.bin
}

test_one_run_reports_every_bad_cell() {
    cat >ui.csv <<'EOF'
id,en,de,ja
two,"Two
lines",,OK
tank,Tank,Tank,水
long,Short,Donaudampfschifffahrtsgesellschaftskapitän,OK
,Lost,Verloren,OK
wide,A,B,C,D
EOF
    refuse <<<"${TABLE/ys: 2/ys: 2, width: 60}"
    expect_text stderr 'ui.csv:2: error: row 2 (two), de: the translation is missing' \
        'ui.csv:4: error: row 3 (tank), ja:' "'水' (U+6C34)" \
        'ui.csv:5: error: row 4 (long), de: at its smallest the text is' 'the limit is 60' \
        'ui.csv:6: error: row 5 has no id' 'ui.csv:7: error: this row has 5 cells'
    expect_equal "$(grep -c error: stderr)" 5
}

test_names_and_languages_must_be_clear() {
    printf 'id,en\nok,OK\nok,Fine\n' >ui.csv
    refuse <<<"$TABLE"
    expect_text stderr "ui.csv:3: error: the id 'ok' is repeated from ui.csv:2"
    printf 'id,en,EN\nok,OK,OK\n' >ui.csv
    refuse <<<"$TABLE"
    expect_text stderr 'the language en has two columns, 2 and 3'
    printf 'id,en\nok,OK\n' >ui.csv
    refuse <<<"$TABLE"$'\nbitmaps: {ok_en: {text: OK, font: DejaVuSans.ttf}}'
    expect_text stderr "the bitmap name 'ok_en' is repeated"
    printf 'id,en,de\nno,No,Nein\n' >more.csv
    refuse <<<'messages: {ui: {file: ui.csv, font: DejaVuSans.ttf}, more: {file: more.csv, font: DejaVuSans.ttf}}'
    expect_text stderr 'ui.csv:1: error: there is no column for de'
    refuse <<<'messages: {ui: ui.csv}'
    expect_text stderr "the table 'ui' has no font"
}

test_equal_texts_are_stored_once() {
    printf 'id,en,de,fr\nok,OK,OK,OK\nagain,OK,OK,OK\n' >ui.csv
    build <<<"$TABLE"
    expect_equal "$(unzip -p product.vfdimg sector1.bin | wc -c)" $((2 * $(fact .bitmaps.ok_en.width)))
}

# The collection's faces 0, 2 and 3 are its Japanese, Simplified and Traditional Chinese fonts.
test_chinese_and_japanese_get_their_own_forms() {
    local pair
    printf 'id,ja,zh,zh-TW\nbone,直骨,直骨,直骨\n' >ui.csv
    build <<<'messages: {ui: {file: ui.csv, font: NotoSansCJK-Regular.ttc, ys: 4, pixel-size: 28, baseline: 26}}'
    for pair in ja:0 zh:2 zh_TW:3; do
        vfdfont -q NotoSansCJK-Regular.ttc --face "${pair#*:}" --text 直骨 --ys 4 --pixel-size 28 --baseline 26 \
            -o "${pair%:*}.bin"
        bitmap_bytes "bone_${pair%:*}" | cmp - "${pair%:*}.bin"
    done
    expect_exit 1 cmp ja.bin zh.bin
    expect_exit 1 cmp zh.bin zh_TW.bin
}

test_a_tall_fallback_font_does_not_shrink_the_other_languages() {
    local table=${TABLE/DejaVuSans.ttf/Roboto-Regular.ttf, fallback: NotoSansArabic-Regular.ttf}
    printf 'id,en\nheat,Heating\n' >ui.csv
    build <<<"$table"
    bitmap_bytes heat_en >english.bin
    printf 'id,en,ar\nheat,Heating,إلى أن يُؤكّد يكون\nshort,Hot,يكون\n' >ui.csv
    build --werror <<<"$table"
    expect_text stderr "2 labels in 'NotoSansArabic-Regular.ttf'"
    bitmap_bytes heat_en | cmp - english.bin
    bitmap_bytes short_ar >word.bin
    bitmap_bytes heat_ar >both.bin
    cmp -n "$(wc -c <word.bin)" word.bin both.bin
}

test_the_report_shows_languages_side_by_side() {
    printf 'id,en,ar\nready,<Ready>,جاهز\nheat,Heating,تسخين\n' >ui.csv
    build <<<"$TABLE"
    expect_exit 0 vfdflash preview product.vfdimg -o report.html --werror
    expect_text report.html '<tr><th>ID<th>en<th>ar' '&#60;Ready&#62;'
    expect_no_text report.html '<h2>Bitmaps'
    grep '<b>heat</b>' report.html | grep -oE 'alt="[a-z_]*"|lang="ar" dir="auto">[^<]*' | xargs >row
    expect_equal "$(cat row)" 'alt=heat_en alt=heat_ar lang=ar dir=auto>تسخين'
}

test_the_report_does_not_spell_out_joiners() {
    printf 'id,fa\nwant,می\u200Cخواهم\u200F\n' >ui.csv
    build <<<"$TABLE"
    expect_exit 0 vfdflash preview product.vfdimg -o report.html
    expect_text report.html 'می&#8204;خواهم&#8207;<'
}

test_a_script_shows_a_message() {
    printf 'id,en,de\nready,Ready,Bereit\n' >ui.csv
    echo 'show ready_de at center,0' >ready.vfm
    build --werror --depfile product.d <<<"$TABLE"$'\nscreens: {ready: ready.vfm}'
    expect_text product.d ui.csv
}

run_tests
