#!/usr/bin/env bash
# Images that are damaged, foreign, newer or older.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

SAMPLE=$SOURCE/tests/formats/image-1.vfdimg
SAMPLE_2=$SOURCE/tests/formats/image-2.vfdimg

# altered FILTER [IMAGE]: a sample, with its index put through jq, as altered.vfdimg.
altered() {
    rm -rf parts altered.vfdimg
    unzip -q "${2:-$SAMPLE}" -d parts
    unzip -p "${2:-$SAMPLE}" index.json | jq "$1" >parts/index.json
    (cd parts && cmake -E tar cf ../altered.vfdimg --format=zip -- *)
}

test_format_1_opens_whole() {
    expect_equal "$(fact 'del(.checksum)' "$SAMPLE")" "$(unzip -p "$SAMPLE" index.json | jq -c .)"
    vfdflash write "$SAMPLE" --port file:dry.bin --set serial=42
    hex dry.bin >dry.hex
    expect_text dry.hex '1B 6A 53 32 07 00 11 12 21 22 31 32 77' \
        '1B 6A 47 30 A1 28 7C AA AA 82 00' '34 32 20 20 1B 6A 77 0A'
}

test_format_2_opens_whole() {
    expect_equal "$(fact 'del(.checksum)' "$SAMPLE_2")" "$(unzip -p "$SAMPLE_2" index.json | jq -c .)"
    vfdflash write -q "$SAMPLE_2" --port file:dry.bin --set lot=A --set serial=71
    hex dry.bin >dry.hex
    # The glyphs 1 and 7; the lot as codes; and the glyphs' boxes at 10,8 and 14,8.
    expect_text dry.hex '40 FE 00 00 80 8E F0 00' '1B 4A 57 30 00 00 41 20' \
        '1B 5C 42 33 51 00 04 01 1B 5C 48 33 1B 5C 46 31 50 00 01' \
        '1B 5C 42 33 71 00 04 01 1B 5C 48 33 1B 5C 46 31 4C 00 01'
}

test_info_lists_messages_fonts_and_fields() {
    vfdflash info "$SAMPLE_2" >listed
    expect_text listed 'format 2' 'the fill area is from 0xF800' '  en       de' \
        '  yes           24x16    13x16' '8 high   3 proportional characters' \
        'ASCII and 3 more characters' 'level       a field of 12x8 at 16,16 in own, reversed' \
        'serial        a field of 10x8 at 8,8 in own, filled for each unit'
    expect_no_text listed yes_en
}

test_only_a_new_feature_needs_format_2() {
    local manifest
    echo 'field serial at 0,0 length 4' >codes.vfm
    echo 'field serial at 0,0 width 32' >commands.vfm
    printf 'id,en\nyes,Yes\n' >ui.csv
    for manifest in 'macro: {file: codes.vfm, run: manual}' \
        'bitmaps: {a: {text: A, font: DejaVuSans.ttf, height: 16}}' \
        'fonts: {f: {file: DejaVuSans.ttf, chars: A, store: sector, features: tnum}}'; do
        build <<<"$manifest"
        expect_equal "$(fact .format)" 1
    done
    for manifest in 'macro: {file: commands.vfm, run: manual}' 'screens: {main: codes.vfm}' \
        'fonts: {f: {file: DejaVuSans.ttf, chars: A, height: 16}}' 'builtin-chars: °' \
        'messages: {ui: {file: ui.csv, font: DejaVuSans.ttf, ys: 2}}'; do
        build <<<"$manifest"
        expect_equal "$(fact .format)" 2
    done
}

test_a_repacked_image_opens() {
    altered '.later = "a key that this release does not know"'
    expect_equal "$(fact 'del(.checksum)' altered.vfdimg)" "$(fact 'del(.checksum)' "$SAMPLE")"
}

test_a_newer_format_is_refused_by_name() {
    altered '{format: 3}'
    expect_exit 1 vfdflash info altered.vfdimg
    expect_text stderr 'format version 3, and this release reads up to version 2'
}

test_a_wrong_index_is_refused() {
    local change
    for change in '.bitmaps.dot.address = 65535' '.bitmaps.dot.sector = 5' '.bitmaps.dot.ys = 0' \
        '.bitmaps.dot.frames[1].x = 3' '.fonts.own.glyphs[0].address = 1' '.fonts.own.width = 7' \
        '.fonts.body.glyphs |= . + .' '.fonts.own.glyphs |= . + [.[0] | .code = 162]' \
        '.macro.blanks[0].offset -= 1' '.macro.run = "often"' '.screens.hello.waits[0].offset = 999' \
        '.files["macro.bin"].crc32 = "00000000"' 'del(.files["sector2.bin"])' '[]'; do
        altered "$change"
        expect_exit 1 vfdflash info altered.vfdimg
        expect_text stderr 'altered.vfdimg: error: the image is damaged'
    done
}

test_a_wrong_index_of_format_2_is_refused() {
    local change
    for change in '.format = 1' '.fonts.own.glyphs[0].width = 0' '.fonts.own.store = "user"' \
        '.fill.address = 0' '.messages.yes.labels = ["yes_en"]' '.messages.yes.labels[1] = "no"' \
        '.languages = ["en", "en"]' '.builtin.characters |= reverse' '.macro.blanks |= reverse' \
        '.macro.blanks[1].length -= 1' '.screens.main.fields[0].x = 250' \
        '.screens.main.fields[0].font = "none"' '.screens.main.fields[0].scroll = true' \
        '.screens.main.fields[1].name = "level"' 'del(.screens.main.sample)'; do
        altered "$change" "$SAMPLE_2"
        expect_exit 1 vfdflash info altered.vfdimg
        expect_text stderr 'altered.vfdimg: error: the image is damaged'
    done
}

test_no_changed_byte_changes_what_is_sent() {
    local size offset
    size=$(wc -c <"$SAMPLE")
    vfdflash write -q "$SAMPLE" --port file:right.bin --set serial=1
    for ((offset = 0; offset < size; offset += 37)); do
        cp "$SAMPLE" hit.vfdimg
        chmod u+w hit.vfdimg
        printf U | dd of=hit.vfdimg bs=1 seek="$offset" conv=notrunc status=none
        rm -f sent.bin
        if vfdflash write -q hit.vfdimg --port file:sent.bin --set serial=1 2>/dev/null; then
            cmp right.bin sent.bin
        else
            expect_equal $? 1
            expect_missing sent.bin
        fi
    done
}

test_other_files_are_named() {
    head -c 500 "$SAMPLE" >short.vfdimg
    expect_exit 1 vfdflash info short.vfdimg
    expect_text stderr 'the image is damaged'
    expect_exit 1 vfdflash info "$SOURCE/assets/art/cup.png"
    expect_text stderr 'this is a PNG picture, not a product image'
    expect_exit 1 vfdflash info "$SAMPLE" --module gp1202b02c
    expect_text stderr 'the image is for the GP1212A02A, not the GP1202B02C'
}

test_a_source_leaves_its_metadata_behind() {
    echo 'Comment /home/designer/logo.svg' >text
    pbmmake -gray 8 8 | pnmtopng -text text -modtime '2020-01-02 03:04:05' >a.png
    pbmmake -gray 8 8 | pamtogif -quiet -comment /home/designer >b.gif
    build <<<'bitmaps: {a: a.png, b: b.gif}'
    expect_no_text product.vfdimg designer
    expect_no_text product.vfdimg tIME
    unzip -p product.vfdimg "$(fact .bitmaps.a.thumbnail)" | pngtopam | cmp - <(pngtopam a.png)
    unzip -p product.vfdimg "$(fact .bitmaps.b.thumbnail)" | giftopnm | cmp - <(giftopnm b.gif)
}

run_tests
