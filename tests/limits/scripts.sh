#!/usr/bin/env bash
# Scripts, their previews and their disassembly, at and past the limits.
# shellcheck source=../limits/limits.sh
source "$(dirname "$0")/limits.sh"

ASSEMBLE=(vfdmacro script.vfm -o out)

stream() {
    { echo stream && cat; } >script.vfm
}

test_large_and_endless_files() {
    truncate -s 8388609 script.vfm
    refused '8 MiB' "${ASSEMBLE[@]}"
    refused '8 MiB' vfdmacro /dev/zero -o out
    refused '4 MiB' vfdmacro --disassemble /dev/zero -o out
    { echo clear && lines $((8388608 - 6)) ''; } >script.vfm
    taken "${ASSEMBLE[@]}"
}

test_statements() {
    lines 250000 clear | stream
    taken "${ASSEMBLE[@]}"
    expect_equal "$(wc -c <out)" 1000000
    echo clear >>script.vfm
    refused 'the limit of 250,000 statements' "${ASSEMBLE[@]}"
}

test_includes_within_each_other() {
    local level
    for level in {1..31}; do
        echo "include $((level + 1)).vfm" >"$level.vfm"
    done
    echo clear >32.vfm
    taken vfdmacro 1.vfm -o out
    echo 'include 1.vfm' >script.vfm
    refused 'more than 31 includes within each other' "${ASSEMBLE[@]}"
}

test_includes_that_double() {
    local level
    for level in {1..30}; do
        lines 2 "include $((level + 1)).vfm" >"$level.vfm"
    done
    : >31.vfm
    refused 'more than 4,096 includes' vfdmacro 1.vfm -o out
}

test_a_large_file_included_often() {
    local byte
    lines 4000 'include large.vfm' >script.vfm
    for byte in '#' '\377'; do
        head -c 8000000 /dev/zero | tr '\0' "$byte" >large.vfm
        refused '16,777,216 bytes of text' "${ASSEMBLE[@]}"
    done
}

test_blocks_within_each_other() {
    { lines 32 'repeat 1' && echo clear && lines 32 end; } | stream
    taken "${ASSEMBLE[@]}"
    { lines 33 'repeat 1' && echo clear && lines 33 end; } | stream
    refused 'more than 32 blocks' "${ASSEMBLE[@]}"
}

test_repeats() {
    printf 'repeat 249999\nclear\nend\nclear\n' | stream
    taken "${ASSEMBLE[@]}"
    echo clear >>script.vfm
    refused '500,000 statements, with repeats written out' "${ASSEMBLE[@]}"
    { lines 32 'repeat 250000' && lines 32 end; } | stream
    refused 'the limit of 500,000' "${ASSEMBLE[@]}"
    printf 'repeat 250000\nraw %s\nend\n' "$(run_of 1000 00)" | stream
    refused 'the limit is 4,194,304' "${ASSEMBLE[@]}"
}

test_constants() {
    { seq -f 'const C%g = 1' 2000 && printf 'brightness %s1\n' "$(run_of 1000000 'C2000*')"; } | stream
    taken "${ASSEMBLE[@]}"
    expect_bytes out 1B 4A 44 31
    seq -f 'const C%g = 1' 2001 | stream
    refused 'more than 2,000 constants' "${ASSEMBLE[@]}"
}

test_long_texts() {
    printf 'print "%s"\n' "$(run_of 4096 A)" | stream
    taken "${ASSEMBLE[@]}"
    printf 'print "%s"\n' "$(run_of 4097 A)" | stream
    refused 'more than 4,096 characters' "${ASSEMBLE[@]}"
    { printf 'const A = "%s"\n' "$(run_of 4096 A)" && lines 200000 'text A at 0,0'; } | stream
    refused '16,777,216 bytes of text' "${ASSEMBLE[@]}"
}

test_placeholders() {
    printf 'repeat 65\nblank serial at 0,0 length 1\nend\n' >script.vfm
    refused 'only 64 fields' "${ASSEMBLE[@]}"
}

test_clipped_samples() {
    printf 'repeat 200000\nfield f at 0,0 width 1 sample "%4000s"\nend\n' x >script.vfm
    refused 'the limit of 500,000' "${ASSEMBLE[@]}" --module gp1219a01a
}

test_endless_accents() {
    local marks
    for marks in $'\u0301\u0316' $'\U0001D16D\U0001D165'; do
        printf '# a%s\n' "$(run_of 500000 "$marks")" >script.vfm
        refused 'more than 64 accents' "${ASSEMBLE[@]}"
    done
}

test_endless_errors() {
    lines 2000000 x >script.vfm
    refused 'further errors are not shown' "${ASSEMBLE[@]}"
    expect_equal "$(grep -c 'error:' stderr)" 200
}

test_checking_ends_with_a_warning() {
    printf 'repeat 100000\nprint "表表表表表表"\nend\n' | stream
    taken "${ASSEMBLE[@]}" --module gp1202b02c
    expect_text stderr 'script.vfm:3:1: warning: nothing is checked from here on'
}

test_a_long_stream_comes_back_from_its_script() {
    run_of 60000 $'\e\x4A\x44\x33\x95\x5C' >in.bin
    echo >>in.bin
    taken vfdmacro --disassemble in.bin -o script.vfm
    taken "${ASSEMBLE[@]}"
    cmp in.bin out
    run_of 1000000 $'\e\x4A\x44\x33' >in.bin
    refused 'Disassemble a part at a time' vfdmacro --disassemble in.bin -o out
}

test_previews() {
    printf 'clock show at 0,0 size 8x16\nwait 25s\n' >script.vfm
    taken vfdmacro script.vfm --run boot --preview day.png --time 1440min
    bounded 2 2 vfdmacro script.vfm --preview day.png --time 1441min
    taken vfdmacro script.vfm --run boot --preview day.gif --time 1440min
    expect_text stderr 'the animation stops after 120s'
    printf 'repeat 100\nbrightness 1\nend\nwait 100ms\n' >script.vfm
    refused '500,000 simulated commands' "${ASSEMBLE[@]}" --run boot --preview day.png --time 1440min
    printf 'text "A" at 0,0\nwait 20ms\nclear\nwait 20ms\n' >blink.vfm
    printf 'repeat 2000\ninclude blink.vfm\nend\n' | stream
    taken vfdmacro script.vfm --module m202sd16la --preview blink.gif
    expect_text stderr 'the animation stops after 40s'
}

run_tests
