#!/usr/bin/env bash
# Pictures in a manifest: every format, and how often a file is decoded.
# shellcheck source=tests/vfdbmp/pictures.sh
source "$(dirname "$0")/pictures.sh"

# sizes: each bitmap of product.yaml as NAME=WIDTHxHEIGHT.
sizes() {
    expect_exit 0 vfdflash build product.yaml -o product.vfdimg "$@"
    vfdflash info product.vfdimg --json |
        jq -r '[.bitmaps | to_entries[] | "\(.key)=\(.value.width)x\(.value.height)"] | join(" ")'
}

test_every_format_builds_and_gets_a_thumbnail() {
    grey "${LETTER[@]}" | pamenlarge 32 | pnmpad -black -left=16 -top=16 | pgmtoppm white-red >logo.ppm
    cjpeg logo.ppm >logo.jpg
    cwebp -quiet logo.ppm -o logo.webp
    ppmtobmp -quiet logo.ppm >logo.bmp
    cp "$SOURCE/assets/art/badge.svg" logo.svg
    { echo bitmaps: && printf '  %s: {file: logo.%s, height: 16}\n' {bmp,jpg,svg,webp}{,}; } >product.yaml
    expect_equal "$(sizes --werror)" 'bmp=12x16 jpg=12x16 svg=62x16 webp=12x16'
    vfdflash info product.vfdimg --json | jq -r '.bitmaps[].thumbnail' >names
    expect_equal "$(grep -c '^source-.*png$' names)" 4
    unzip -p product.vfdimg "$(head -n 1 names)" | pngtopam >/dev/null
}

# A pipe can be read only once, so a second decoding would find it empty.
test_equal_entries_are_converted_once() {
    png other.png '#.'
    letter letter.png
    cat >product.yaml <<'EOF'
bitmaps:
  a: {file: /dev/stdin}
  b: {file: /dev/stdin, rotate: 90}
  c: {file: other.png}
  d: {file: /dev/stdin}
  e: {file: /dev/stdin, rotate: 90}
EOF
    expect_equal "$(sizes < <(cat letter.png))" 'a=3x8 b=4x8 c=2x8 d=3x8 e=4x8'
    vfdflash info product.vfdimg --json | jq -e '.bitmaps | .a == .d and .b == .e and .a != .b' >/dev/null
}

test_all_decoding_has_a_limit() {
    local i
    # Each claims 2^30 pixels, and fails at once.
    for i in 1 2 3; do
        {
            unhex 89 50 4E 47 0D 0A 1A 0A
            chunk IHDR 00010000 00004000 08 00 00 00 00
            chunk IDAT 78 9C 03 00 00 00 00 01
            chunk IEND
        } >"$i.png"
    done
    echo 'bitmaps: {a: 1.png, b: 2.png, c: 3.png}' >product.yaml
    expect_exit 1 vfdflash build product.yaml -o product.vfdimg
    expect_text stderr '2,147,483,648 decoded pixels'
}

test_a_note_spells_the_key() {
    grey "${LETTER[@]}" | pamenlarge 9 | pnmpad -black -width=200 -height=200 | pnmtopng >page.png
    echo 'bitmaps: {logo: {file: page.png, ys: 4}}' >product.yaml
    expect_exit 0 vfdflash build product.yaml -o product.vfdimg --werror
    # shellcheck disable=SC2016 # the message has these quotes
    expect_text stderr 'give `height: 32`'
}

run_tests
