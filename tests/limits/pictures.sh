#!/usr/bin/env bash
# Pictures past the limits on the work of decoding. Those on sizes are in tests/vfdbmp/limits.sh.
# shellcheck source=../limits/limits.sh
source "$(dirname "$0")/limits.sh"

CONVERT=(vfdbmp picture -o out)

# offset_of PATTERN: of its last match in the picture.
offset_of() {
    LC_ALL=C grep -obUaP "$1" picture | tail -n 1 | cut -d: -f1
}

# overwrite OFFSET BYTE...
overwrite() {
    unhex "${@:2}" | dd of=picture bs=1 seek="$1" conv=notrunc status=none
}

test_a_picture_that_exif_rotates() {
    pgmramp -lr 16 16 | cjpeg >picture
    overwrite $(($(offset_of '\xFF\xC0') + 5)) 20 00 20 01
    tail -c +3 picture >rest
    # An APP1 segment with one TIFF entry: orientation 6.
    { unhex FFD8 FFE1 0022 457869660000 4D4D002A00000008 0001 0112 0003 00000001 00060000 00000000 &&
        cat rest; } >picture
    refused 'the limit is 67,108,864 in a picture that its EXIF data rotates' "${CONVERT[@]}"
}

test_the_scans_of_a_jpeg() {
    local i
    echo '0: 0 0 0 0;' >scans
    pgmramp -lr 16 16 | cjpeg -scans scans | head -c -2 >picture
    tail -c +$(($(offset_of '\xFF\xDA') + 1)) picture >scan
    for ((i = 0; i < 100; i++)); do cat scan; done >>picture
    unhex FF D9 >>picture
    refused 'more than 100 scans' "${CONVERT[@]}"
}

test_the_size_of_an_svg() {
    echo '<svg xmlns="http://www.w3.org/2000/svg" width="40000" height="64"/>' >picture
    refused 'the limits are 32767 a side and 33554432 in all' "${CONVERT[@]}" --fit none
}

run_tests
