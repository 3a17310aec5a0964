#!/usr/bin/env bash
# Past each limit there is a refusal, in little memory and with the old output untouched.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

# expect_refusal STATUS TEXT ARGUMENT...
expect_refusal() {
    echo old >out.bin
    (
        ulimit -v 500000 -t 2
        expect_exit "$1" vfdfont "${@:3}" -o out.bin
    )
    expect_text stderr "$2"
    expect_equal "$(cat out.bin)" old
}

test_large_files() {
    truncate -s 129M large
    expect_refusal 1 '128 MiB' ./large
    expect_refusal 1 '128 MiB' /dev/zero
    expect_refusal 1 '8 MiB' DejaVuSans.ttf --chars-from large
    gzip -1 large
    expect_refusal 1 '128 MiB' ./large.gz
}

test_many_characters() {
    pbmmake 8 16 | pnmtopng >glyph.png
    expect_refusal 1 'the limit is 65,536' --sheet glyph.png --range U+10000-U+20000
    expect_refusal 1 'more' DejaVuSans.ttf --range U+0-U+10FFFF
    expect_refusal 2 'fewer ranges' DejaVuSans.ttf --range U+0-10FFFF,U+0-10FFFF,U+0-10FFFF
}

test_many_fallbacks() {
    local fallbacks=(--fallback={1..16}.ttf)
    expect_refusal 1 'the limit is 15' DejaVuSans.ttf "${fallbacks[@]}"
}

test_long_labels() {
    expect_refusal 1 '2,000 characters' DejaVuSans.ttf --text "$(printf 'a%.0s' {0..2000})"
    expect_refusal 1 'cannot be read' DejaVuSans.ttf --text "$(printf 'a\n%.0s' {1..20})"
}

test_a_huge_glyph() {
    write_bdf 0x43 | sed 's/^BBX 1 1 0 11/BBX 30000 30000 0 0/' >font.bdf
    expect_refusal 1 error: font.bdf --chars A
}

test_names_stay_text() {
    expect_refusal 1 '\x1B[2J' $'\e[2J.ttf'
    expect_no_text stderr $'\e'
}

test_damaged_fonts_end_cleanly() {
    local font size round status
    RANDOM=1
    zcat "$FONTS/X11/misc/spleen-8x16.pcf.gz" >spleen.pcf
    for font in spleen.pcf "$FONTS"/opentype/{spleen/spleen-8x16.otf,terminus/terminus-normal.otb} \
        "$DEJAVU/DejaVuSansMono.ttf" "$WINE/vgafix.fon"; do
        cp "$font" damaged
        size=$(wc -c <damaged)
        for round in {1..20}; do
            unhex "$(printf %04X $RANDOM $RANDOM)" |
                dd of=damaged bs=1 seek=$((RANDOM * (round % 2 ? size : 2000) / 32768)) conv=notrunc status=none
            status=0
            timeout 10 vfdfont ./damaged -o out.bin 2>stderr || status=$?
            ((status <= 1)) || fail "exit $status for $font in round $round"
        done
    done
}

run_tests
