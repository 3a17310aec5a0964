#!/usr/bin/env bash
# Manifests, at and past the limits.
# shellcheck source=../limits/limits.sh
source "$(dirname "$0")/limits.sh"

BUILD=(vfdflash build product.yaml -o out)

# many SECTION COUNT VALUE
many() {
    { echo "$1:" && seq -f " a%g: $3" "$2"; } >product.yaml
}

test_depth() {
    run_of 1000000 '[' >product.yaml
    refused 'more than 16 levels' "${BUILD[@]}"
}

test_values_anchors_and_tags() {
    lines 200000 '- a' >product.yaml
    refused 'more than 200,000 values' "${BUILD[@]}"
    seq -f '- &a%g a' 1001 >product.yaml
    refused 'more than 1,000 anchors' "${BUILD[@]}"
    seq -f '%%TAG !a%g! a' 400000 >product.yaml
    refused 'more than 1,000 %TAG lines' "${BUILD[@]}"
}

test_aliases_that_multiply() {
    local level
    echo 'a0: &a0 [a]' >product.yaml
    for level in {1..30}; do
        echo "a$level: &a$level [$(run_of 9 "*a$((level - 1)),")]"
    done >>product.yaml
    refused '200,000 values, with its aliases written out' "${BUILD[@]}"
    many bitmaps 9000 '*long'
    { printf 'long: &long %s\n' "$(run_of 1000000 A)" && cat product.yaml; } >long.yaml
    refused '16,777,216 bytes of text' vfdflash build long.yaml -o out
}

test_names() {
    columns a.png 1 01
    echo "bitmaps: {$(run_of 200 a): a.png}" >product.yaml
    taken "${BUILD[@]}"
    echo "bitmaps: {$(run_of 201 a): a.png}" >product.yaml
    refused 'from 1 to 200 bytes' "${BUILD[@]}"
}

test_the_most_assets() {
    columns a.png 1 01
    echo 'show a10000 at 0,0' >a.vfm
    many bitmaps 10000 a.png
    { echo screens: && seq -f ' a%g: a.vfm' 10000; } >>product.yaml
    taken vfdflash build product.yaml -o product.vfdimg --header assets.h
    expect_equal "$(fact '[.bitmaps, .screens | length]')" '[10000,10000]'
    taken vfdflash preview product.vfdimg -o report.html
    lines 200000 'show missing at 0,0' >a.vfm
    bounded 5 1 vfdmacro a.vfm --image product.vfdimg -o script.bin
    expect_text stderr 'further errors are not shown'
    expect_missing script.bin
    bounded 5 1 vfdflash check product.vfdimg --preview pages.png
    expect_text stderr "a sheet's limit is 1,000"
    many bitmaps 10001 a.png
    refused 'the limit is 10,000' "${BUILD[@]}"
}

test_pictures_add_up() {
    columns a.png 1 01
    many bitmaps 10000 '{file: a.png, ys: 8, width: 65536}'
    refused '134,217,728 dots' "${BUILD[@]}"
    pbmmake -gray 4096 8 | pnmtopng >sheet.png
    many bitmaps 10000 '{file: sheet.png, sheet: 1x8}'
    refused '250,000 frames, glyphs and waits' "${BUILD[@]}"
    echo "bitmaps: {a: {frames: [$(run_of 150000 a.png,)]}}" >product.yaml
    refused 'more than 4,096 frames' "${BUILD[@]}"
}

test_ranges_add_up() {
    many fonts 10000 '{file: DejaVuSans.ttf, range: U+0-U+10FFFF}'
    refused '2,500,000 characters' "${BUILD[@]}"
}

test_scripts_add_up() {
    many screens 10000 a.vfm
    lines 1000 clear >a.vfm
    refused '250,000 statements' "${BUILD[@]}"
    printf 'repeat 100000\nwait 1s\nend\n' >a.vfm
    refused '500,000 statements' "${BUILD[@]}"
    printf 'repeat 200\nmemory write at 0,0\ndata %s\nend\n' "$(run_of 20000 00)" >a.vfm
    many screens 5 a.vfm
    refused '16,777,216 bytes of screens' "${BUILD[@]}"
}

test_very_many_different_characters() {
    seq 131072 631072 | awk '{ printf "%s\\u{%X}%s", NR % 100 == 1 ? "print \"" : "", $1,
                                      NR % 100 == 0 ? "\"\n" : "" } END { print "\"" }' >a.vfm
    echo 'screens: {a: a.vfm}' >product.yaml
    refused 'font lacks' "${BUILD[@]}"
}

run_tests
