# shellcheck shell=bash
# Makes pictures and reads results with netpbm. Art is one word a row: # is white or lit, . black
# or dark, and a digit that many ninths of white.
# shellcheck source=harness.sh
source "$(dirname "${BASH_SOURCE[0]}")/../support/harness.sh"

# grey ROW...: a PGM file, to standard output.
grey() {
    printf 'P2 %d %d 9\n%s\n' "${#1}" $# "$(tr '#.' 90 <<<"$*" | sed 's/./& /g')" | pamdepth 255
}

# png FILE ROW...
png() {
    grey "${@:2}" | pnmtopng -force >"$1"
}

# cutout FILE COLOURS ALPHA: an RGBA file from a PNM and a PGM file.
cutout() {
    pnmtopng -force -alpha="$3" "$2" >"$1"
}

# plain WIDTH HEIGHT COLOUR: a PPM file of one colour, to standard output.
plain() {
    ppmmake "$3" "$1" "$2"
}

# rows HEIGHT FILE: the art in a file of column bytes, the top dot in D7.
rows() {
    local width=$(($(wc -c <"$2") * 8 / $1))
    { printf 'P4 %d %d\n' "$1" "$width" && cat "$2"; } | pamflip -transpose -plain |
        tail -n +3 | tr -d ' \n' | tr 10 '#.' | fold -w "$width"
    echo
}

# convert_to HEIGHT ARGUMENT...: runs vfdbmp, and leaves its result as art in the file `dots`.
convert_to() {
    expect_exit 0 vfdbmp "${@:2}" -o out.bin
    rows "$1" out.bin >dots
}

# expect_dots ROW...: the result starts with these rows, and the rest of it is dark.
expect_dots() {
    diff -u <(printf '%s\n' "$@") <(head -n $# dots)
    expect_no_text <(tail -n +$(($# + 1)) dots) '#'
}

count_lit() {
    tr -cd '#' <dots | wc -c
}

# expect_lit LEAST MOST
expect_lit() {
    (($(count_lit) >= $1 && $(count_lit) <= $2)) || fail "$(count_lit) dots are lit, not $1 to $2"
}

# refused STATUS TEXT ARGUMENT...: vfdbmp says TEXT and leaves the old output alone.
refused() {
    echo old >out.bin
    expect_exit "$1" vfdbmp "${@:3}" -o out.bin
    expect_text stderr "$2"
    expect_equal "$(cat out.bin)" old
}

# chunk TYPE BYTE...: a PNG chunk, to standard output. gzip ends with the same CRC, low byte first.
chunk() {
    local body crc
    body="$(printf %s "$1" | hex) ${*:2}"
    read -ra crc <<<"$(unhex "$body" | gzip | tail -c 8 | hex)"
    unhex "$(printf %08X $(($(unhex "$body" | wc -c) - 4)))" "$body" \
        "${crc[3]} ${crc[2]} ${crc[1]} ${crc[0]}"
}

# with_chunk FILE TYPE BYTE...: the PNG file with one more chunk after its header.
with_chunk() {
    head -c 33 "$1"
    chunk "${@:2}"
    tail -c +34 "$1"
}

# A letter with no symmetry.
LETTER=('###' '#..' '##.' '#..')
# shellcheck disable=SC2034 # for the tests
LETTER_BYTES='F0 A0 80'

# letter FILE
letter() {
    png "$1" "${LETTER[@]}"
}
