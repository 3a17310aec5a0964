# shellcheck shell=bash
# For the tests of vfdfont: glyphs as rows of # and ., by way of netpbm alone.
# shellcheck source=harness.sh
source "$(dirname "$0")/../support/harness.sh"

# shellcheck disable=SC2034 # for the tests
FONTS=/usr/share/fonts DEJAVU=/usr/share/fonts/truetype/dejavu WINE=/usr/share/wine/fonts

# shellcheck disable=SC2034
CELLS=(6x8 8x16 12x24 16x32 16x16 24x24 32x32)

# A PBM file on standard input as rows.
rows() {
    local width
    pamtopnm -plain | {
        read -r _
        read -r width _
        tr -d ' \n' | tr 01 '.#' | fold -w "$width"
        echo
    }
}

# columns HEIGHT FILE: bytes in columns, top dot in D7, as a PBM file.
columns() {
    { echo "P4 $1 $(($(wc -c <"$2") * 8 / $1))" && cat "$2"; } | pamflip -transpose
}

# cell WxH FILE [INDEX]: one glyph of a bin file, as a PBM file.
cell() {
    columns "${1#*x}" "$2" | pamcut -left $((${3:-0} * ${1%x*})) -width "${1%x*}"
}

# The lit part of a PBM file.
ink() {
    pnmcrop -white
}

# measure: sets LEFT, RIGHT, TOP and BOTTOM to the dark margins of a PBM file, WIDTH and HEIGHT to
# what is left.
measure() {
    read -r LEFT RIGHT TOP BOTTOM WIDTH HEIGHT _ < <(pnmcrop -white -reportsize | tr -d -)
    [[ $HEIGHT ]] || fail "no dot is lit"
    : "$LEFT $RIGHT $TOP $BOTTOM $WIDTH"
}

count_lit() {
    rows | tr -cd '#' | wc -c
}

# from_bdf FILE CODE: the bitmap of a glyph in a BDF file, as a PBM file.
from_bdf() {
    local glyph width height
    glyph=$(sed -n "/^ENCODING $(($2))\$/,/^ENDCHAR/p" "$1")
    read -r _ width height _ < <(grep '^BBX' <<<"$glyph")
    echo "P4 $width $height"
    unhex "$(sed '1,/^BITMAP/d; $d' <<<"$glyph")"
}

# expect_dots PBM PBM
expect_dots() {
    local got wanted
    got=$(rows <"$1") wanted=$(rows <"$2")
    [[ $got == *'#'* && $got == "$wanted" ]] ||
        fail "other dots than expected:"$'\n'"$(paste <(echo "$got") <(echo "$wanted"))"
}

# expect_true EXPRESSION
expect_true() {
    (($1)) || fail "not so: $1 (margins $LEFT $RIGHT $TOP $BOTTOM, size ${WIDTH}x$HEIGHT)"
}

expect_different() {
    if cmp -s "$1" "$2"; then fail "$1 and $2 are the same"; fi
}

# A font of 8x16 whose A is one dot at the top left, B one at the bottom right, and whose other
# characters, given as code points, are a full left column.
write_bdf() {
    local code
    printf '%s\n' 'STARTFONT 2.1' 'FONT test' 'SIZE 16 75 75' 'FONTBOUNDINGBOX 8 16 0 -4' \
        'STARTPROPERTIES 5' 'PIXEL_SIZE 16' 'FONT_ASCENT 12' 'FONT_DESCENT 4' \
        'CHARSET_REGISTRY "ISO10646"' 'CHARSET_ENCODING "1"' ENDPROPERTIES "CHARS $(($# + 2))"
    bdf_glyph 65 '1 1 0 11' 80
    bdf_glyph 66 '1 1 7 -4' 80
    for code; do bdf_glyph $((code)) '1 16 0 -4' 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80; done
    echo ENDFONT
}

bdf_glyph() {
    printf '%s\n' "STARTCHAR c$1" "ENCODING $1" 'SWIDTH 500 0' 'DWIDTH 8 0' "BBX $2" BITMAP "${@:3}" ENDCHAR
}
