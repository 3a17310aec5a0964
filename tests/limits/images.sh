#!/usr/bin/env bash
# Images and CSV files, at and past the limits.
# shellcheck source=../limits/limits.sh
source "$(dirname "$0")/limits.sh"

SAMPLE=$SOURCE/tests/formats/image-1.vfdimg
WRITE=(vfdflash write big.vfdimg --port file:out --set serial=1)

pack() {
    rm -f big.vfdimg
    (cd parts && ls >../list && cmake -E tar cf ../big.vfdimg --format=zip --files-from=../list)
}

# claim FILTER: the sample, with its index put through jq.
claim() {
    [[ -d parts ]] || unzip -q "$SAMPLE" -d parts
    unzip -p "$SAMPLE" index.json | jq -c "$1" >parts/index.json
    pack
}

# facts FILE: its size and CRC, as an index lists them. The CRC is gzip's.
facts() {
    printf '{size: %d, crc32: "%s"}' "$(wc -c <"$1")" \
        "$(gzip -1 <"$1" | tail -c 8 | od -An -N4 -tx4 --endian=little | tr -d ' ')"
}

test_large_and_endless_images() {
    truncate -s 65M big.vfdimg
    refused '64 MiB' "${WRITE[@]}"
    refused '64 MiB' vfdflash info /dev/zero
}

test_entries_that_unpack_to_too_much() {
    claim .
    truncate -s 33M parts/a parts/b
    pack
    refused 'the limit of 64 MiB' "${WRITE[@]}"
    rm parts/a parts/b
    truncate -s 17M parts/index.json
    pack
    refused '16 MiB for the index' "${WRITE[@]}"
}

# set_size BYTE...: the size that the directory gives for the only entry, index.json.
set_size() {
    local directory
    directory=$(LC_ALL=C grep -obUaP 'PK\x01\x02' big.vfdimg | cut -d: -f1)
    unhex "$@" | dd of=big.vfdimg bs=1 seek=$((directory + 24)) conv=notrunc status=none
}

test_entries_that_lie_about_their_size() {
    mkdir parts
    truncate -s 20M parts/index.json
    pack
    set_size FE FF FF FF
    refused '16 MiB for the index' "${WRITE[@]}"
    set_size 10 00 00 00
    refused 'the image is damaged: index.json' "${WRITE[@]}"
}

test_many_entries() {
    claim .
    (cd parts && seq 20016 | xargs touch)
    pack
    refused 'over 20,016 files' "${WRITE[@]}"
}

test_an_index_that_is_heavy_or_deep() {
    mkdir parts
    echo "[$(run_of 5000000 '{},'){}]" >parts/index.json
    pack
    refused 'more than 1,000,000 values' "${WRITE[@]}"
    run_of 900000 '[' >parts/index.json
    pack
    refused 'depth' "${WRITE[@]}"
}

test_an_index_that_claims_too_much() {
    claim '.bitmaps.dot.frames |= [.[0] + (range(4097) | {})]'
    refused "'frames' of 'dot'" "${WRITE[@]}"
    claim '.bitmaps.dot.frames[0].ms = 1000000000'
    refused "'ms' of 'dot'" "${WRITE[@]}"
    truncate -s 4M parts/long
    claim ".files.long = $(facts parts/long) |
           .screens = ([range(10000) | {key: tostring, value: {file: \"long\", waits: []}}] | from_entries)"
    refused '16,777,216 bytes of screens' "${WRITE[@]}"
}

test_a_report_of_pictures_that_share_their_bytes() {
    mkdir parts
    unzip -q "$SAMPLE" -d parts
    truncate -s 20M parts/large
    claim ".files.large = $(facts parts/large) |
           {sector: 1, address: 0, width: 8192, height: 64, ys: 8} as \$all |
           (\$all + {source: \"\", frames: [range(20) | {ms: 100, x: 0, y: 0, change: \$all}]}) as \$film |
           .bitmaps = ([range(1000) | {key: tostring, value: \$film}] | from_entries) |
           .bitmaps[\"900\", \"901\", \"902\", \"903\"].thumbnail = \"large\""
    taken vfdflash preview big.vfdimg -o report.html
    expect_text stderr 'stand still or are only listed'
    expect_text report.html '<b>999</b>'
    refused 'more than 12,000 pages' vfdflash check big.vfdimg --preview out
}

test_csv_files() {
    local write=(vfdflash write product.vfdimg --port file:out --csv rows.csv)
    printf 'blank serial at 0,0 length 20\nwait 1s\n' >boot.vfm
    build <<<'macro: boot.vfm'
    truncate -s 8388609 rows.csv
    refused '8 MiB' "${write[@]}"
    { echo serial && seq -f '表%g' 250001; } >rows.csv
    refused 'more than 250,000 rows' "${write[@]}"
    sed -i 2d rows.csv
    taken "${write[@]}"
    truncate -s 129M rows.csv.used
    refused '128 MiB' "${write[@]}"
    echo "serial$(run_of 256 ,a)" >rows.csv
    refused 'more than 256 columns' "${write[@]}"
    printf 'serial\n%s\n' "$(run_of 4097 1)" >rows.csv
    refused 'longer than 4,096 bytes' "${write[@]}"
    { echo serial && lines 2000000 a,b; } >rows.csv
    refused 'further errors are not shown' "${write[@]}"
}

test_many_ports() {
    bounded 2 2 vfdflash write "$SAMPLE" --set serial=1 --port=file:{1..129}.bin
    expect_text stderr 128
    expect_missing 1.bin
}

run_tests
