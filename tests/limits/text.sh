#!/usr/bin/env bash
# Tables of messages, and the options of a typeface, at and past the limits.
# shellcheck source=../limits/limits.sh
source "$(dirname "$0")/limits.sh"

BUILD=(vfdflash build product.yaml -o out)

# table: ui.csv, from standard input, and a manifest for it.
table() {
    cat >ui.csv
    echo 'messages: {ui: {file: ui.csv, font: DejaVuSans.ttf, ys: 2}}' >product.yaml
}

# languages COUNT: a header.
languages() {
    printf '%s\n' id {a..c}{a..z} | head -n $(($1 + 1)) | paste -sd,
}

test_languages() {
    { languages 64 && echo "ok$(run_of 64 ,OK)"; } | table
    taken "${BUILD[@]}"
    expect_equal "$(fact '.languages | length' out)" 64
    { languages 65 && echo "ok$(run_of 65 ,OK)"; } | table
    refused 'more than 64 languages' "${BUILD[@]}"
}

test_ids() {
    printf 'id,en\n%s,OK\n' "$(run_of 160 a)" | table
    taken "${BUILD[@]}"
    printf 'id,en\n%s,OK\n' "$(run_of 161 a)" | table
    refused 'at most 160 bytes' "${BUILD[@]}"
}

test_translations_count_as_bitmaps() {
    { languages 10 && seq -f "m%g$(run_of 10 ,I)" 1000; } | table
    taken "${BUILD[@]}"
    { languages 10 && seq -f "m%g$(run_of 10 ,I)" 200000; } | table
    refused 'more than 10,000 bitmaps and labels' "${BUILD[@]}"
}

test_a_long_translation() {
    printf 'id,en\na,%s\n' "$(run_of 2001 a)" | table
    refused '2,000 characters' "${BUILD[@]}"
}

test_features_and_axes() {
    local label=(vfdfont DejaVuSans.ttf --text A -o out)
    taken "${label[@]}" --features "$(run_of 63 kern,)liga"
    bounded 2 2 "${label[@]}" --features "$(run_of 64 kern,)liga"
    expect_text stderr 'at most 64 features'
    bounded 2 2 "${label[@]}" --axis=ax{10..74}=1
    expect_text stderr 'at most 64 axes'
}

test_the_width_of_a_proportional_glyph() {
    pbmmake -white 254 8 | pnmtopng >wide.png
    taken vfdfont --height 8 --glyph A=wide.png -o out
    pbmmake -white 256 8 | pnmtopng >wide.png
    refused 255 vfdfont --height 8 --glyph A=wide.png -o out
}

run_tests
