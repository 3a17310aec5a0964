#!/usr/bin/env bash
# The labels of a product match, and keep their size over updates.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

# labels FONT TEXT...: a manifest with the labels a, b, c and so on. A text may end in more keys.
labels() {
    local text names=({a..f})
    echo bitmaps:
    for text in "${@:2}"; do
        echo "  ${names[0]}: {font: $1, ys: 2, share: false, text: $text}"
        names=("${names[@]:1}")
    done
}

# expect_start FILE NAME: the bitmap starts with the file's bytes.
expect_start() {
    bitmap_bytes "$2" >label.bin
    cmp -n "$(wc -c <"$1")" "$1" label.bin
}

test_a_word_has_the_same_dots_in_every_label() {
    local font
    for font in Roboto-Regular.ttf Cantarell-Regular.otf Carlito-Regular.ttf OpenSans-Regular.ttf; do
        build --werror < <(labels $font Heat 'Heat (1)' 'Heat État')
        bitmap_bytes a >heat.bin
        expect_start heat.bin b
        expect_start heat.bin c
    done
}

test_the_note_gives_values_that_pin_the_size() {
    build < <(labels Roboto-Regular.ttf Heat 'Heat État')
    local pins
    pins=$(grep -oE '(pixel-size|baseline): [0-9]+' stderr | paste -sd ,)
    bitmap_bytes a >heat.bin
    build < <(labels Roboto-Regular.ttf "Heat, $pins")
    bitmap_bytes a | cmp - heat.bin
}

test_a_narrow_label_does_not_shrink_the_others() {
    build < <(labels Roboto-Regular.ttf Heat)
    bitmap_bytes a >heat.bin
    build --werror < <(labels Roboto-Regular.ttf Heat 'Heat État, width: 44')
    expect_text stderr 'product.yaml:3:3: note: the text is made smaller to fit a width of 44 dots'
    bitmap_bytes a | cmp - heat.bin
}

test_keep_layout_keeps_the_size() {
    build < <(labels Roboto-Regular.ttf Heat)
    bitmap_bytes a >large.bin
    mv product.vfdimg large.vfdimg
    build < <(labels Roboto-Regular.ttf Heat État)
    bitmap_bytes a >small.bin
    mv product.vfdimg small.vfdimg
    expect_exit 1 cmp large.bin small.bin
    build --werror --keep-layout large.vfdimg < <(labels Roboto-Regular.ttf Heat État 'Heat on')
    bitmap_bytes a | cmp - large.bin
    expect_start large.bin c
    build --werror --keep-layout small.vfdimg < <(labels Roboto-Regular.ttf Heat)
    bitmap_bytes a | cmp - small.bin
}

# Version 1.0 wrote that image from the same manifest, and sized each label alone.
test_keep_layout_keeps_the_labels_of_version_1_0() {
    vfdfont -q Roboto-Regular.ttf --text Heat -o alone.bin
    cp "$SOURCE/tests/formats/image-1-labels.vfdimg" product.vfdimg
    for _ in 1 2; do
        mv product.vfdimg old.vfdimg
        build --werror --keep-layout old.vfdimg < <(labels Roboto-Regular.ttf Heat État)
        bitmap_bytes a | cmp - alone.bin
    done
}

test_keep_layout_keeps_the_width_of_a_translation() {
    local table='messages: {ui: {file: ui.csv, font: DejaVuSans.ttf, ys: 2}}'
    printf 'id,en,de\nbye,Bye,Tschüss\nhello,Hello,Hallo\n' >ui.csv
    build <<<"$table"
    fact '.bitmaps | map_values([.width, .address])' >places
    sed -i 's/Tschüss/Ciao/; s/Hallo/Servus/' ui.csv
    for _ in 1 2; do
        mv product.vfdimg old.vfdimg
        build --werror --keep-layout old.vfdimg <<<"$table"
        expect_equal "$(fact '.bitmaps | map_values([.width, .address])')" "$(cat places)"
    done
}

test_keep_layout_keeps_the_size_of_a_proportional_font() {
    build <<<'fonts: {title: {file: DejaVuSans.ttf, height: 20, chars: Hg|Å}}'
    mv product.vfdimg old.vfdimg
    build --werror --keep-layout old.vfdimg <<<'fonts: {title: {file: DejaVuSans.ttf, height: 20, chars: Hg|Åx}}'
    expect_equal "$(fact '.fonts.title.glyphs[:4]')" "$(fact '.fonts.title.glyphs[:4]' old.vfdimg)"
}

test_keep_layout_shrinks_only_a_new_glyph_that_is_too_tall() {
    build <<<'fonts: {title: {file: DejaVuSans.ttf, height: 20, chars: Hg}}'
    mv product.vfdimg old.vfdimg
    build --werror --keep-layout old.vfdimg <<<'fonts: {title: {file: DejaVuSans.ttf, height: 20, chars: HgÜ}}'
    expect_text stderr "made smaller, such as 'Ü'"
    expect_equal "$(fact '.fonts.title.glyphs[:2]')" "$(fact '.fonts.title.glyphs[:2]' old.vfdimg)"
}

test_a_translation_can_grow_into_its_margins() {
    local table='messages: {ui: {file: ui.csv, font: DejaVuSans.ttf, ys: 2, width: 100, align: center}}'
    printf 'id,en,de\nok,OK,OK\non,On,An\noff,Off,Aus\n' >ui.csv
    build <<<"${table/ys: 2/ys: 2, share: true}"
    (($(unzip -p product.vfdimg sector1.bin | wc -c) < 5 * 200))
    build <<<"$table"
    expect_equal "$(unzip -p product.vfdimg sector1.bin | wc -c)" $((5 * 200))
    mv product.vfdimg old.vfdimg
    sed -i 's/An$/Angestellt/; s/Aus$/Ausgestellt/' ui.csv
    build --werror --keep-layout old.vfdimg <<<"$table"
}

test_check_and_diff_know_proportional_fonts() {
    build <<<'fonts: {title: {file: DejaVuSans.ttf, height: 40, chars: Wig}}'
    expect_exit 0 vfdflash write product.vfdimg --port sim:unit.sim
    expect_exit 0 vfdflash check product.vfdimg --port sim:unit.sim --hold 1ms --preview -
    expect_text stdout title █
    mv product.vfdimg old.vfdimg
    build <<<'fonts: {title: {file: DejaVuSans-Bold.ttf, height: 40, chars: Wig}}'
    vfdflash diff old.vfdimg product.vfdimg >changes || true
    expect_text changes 'font title'
}

run_tests
