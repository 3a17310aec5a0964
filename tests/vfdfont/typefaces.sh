#!/usr/bin/env bash
# What must hold in any typeface, on many. The dots are measured here, without the tools' own code.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

TYPEFACES=(B612-Regular.otf Cabin-Regular.otf Caladea-Regular.ttf Cantarell-Regular.otf Carlito-Regular.ttf
    Comfortaa-Regular.ttf Go-Regular.ttf Karla-Regular.otf LeagueSpartan-Regular.otf OpenSans-Regular.ttf
    Oxygen-Sans.ttf Quicksand-Regular.ttf LiberationSans-Regular.ttf NotoSans-Regular.ttf Roboto-Regular.ttf)

# measure_cells FONT WxH CHARS: a line for each glyph, at the size that it has in text. It has the
# character, its commonest run of dots, its width, its number of pieces, and its rows with a gap.
measure_cells() {
    vfdfont -q "$1" --size "$2" --chars "$3" --chars 'bg(|' -o cells.bin 2>warnings
    columns "${2#*x}" cells.bin | rows | awk -v width="${2%x*}" -v chars="$3" '
        function clear(x, y,   i) {
            if (!((x, y) in lit)) return
            delete lit[x, y]
            for (i = 0; i < 9; i++) clear(x + i % 3 - 1, y + int(i / 3) - 1)
        }
        { row[NR] = $0 }
        END {
            for (n = 1; n <= length(chars); n++) {
                split("", runs); left = width; right = stem = pieces = open = 0
                for (y = 1; y <= NR; y++) {
                    line = substr(row[y], (n - 1) * width + 1, width)
                    open += line ~ /#\.+#/
                    for (i = split(line, parts, /\.+/); i > 0; i--) if (parts[i]) runs[length(parts[i])]++
                    for (x = 1; x <= width; x++) if (substr(line, x, 1) == "#") {
                        lit[x, y] = 1
                        if (x < left) left = x
                        if (x > right) right = x
                    }
                }
                for (x = 1; x <= width; x++) if (runs[x] > runs[stem]) stem = x
                for (y = 1; y <= NR; y++) for (x = 1; x <= width; x++) if ((x, y) in lit) { pieces++; clear(x, y) }
                print substr(chars, n, 1), stem, right - left + 1, pieces, open
            }
        }'
}

test_stems_have_one_width_and_zero_is_narrower_than_o() {
    local font size
    for font in "${TYPEFACES[@]}"; do
        for size in 8x16 12x24 16x32; do
            measure_cells "$font" $size 0OHmphnul >glyphs
            [[ $(tail -n +3 glyphs | cut -d ' ' -f 2 | sort -u | wc -l) == 1 ]] ||
                fail "$font mixes stems in $size: $(cut -d ' ' -f 1,2 glyphs | xargs)"
            # The zero of Go has a slash instead.
            [[ $font == Go-* ]] || awk '{ width[NR] = $3 } END { exit width[1] >= width[2] }' glyphs ||
                fail "the zero of $font is as wide as its O in $size"
        done
    done
}

test_a_condensed_w_is_not_a_solid_shape() {
    local font
    for font in OpenSans-Regular.ttf Go-Regular.ttf B612-Regular.otf LeagueSpartan-Regular.otf; do
        measure_cells $font 12x24 W | awk '{ exit $5 < 12 }' || fail "the W of $font is closed"
    done
}

test_strokes_are_connected_in_6x8() {
    local font broken
    for font in "${TYPEFACES[@]}"; do
        broken=$(measure_cells "$font" 6x8 "$(printf %s {A..Z} {a..z} {0..9})" | awk '$4 > 1 + ($1 ~ /[ij]/) { print $1 }')
        expect_equal "$font:$broken" "$font:"
    done
}

test_the_tail_of_an_italic_l_is_connected() {
    local font size
    for font in Roboto-Italic.ttf LiberationSans-Italic.ttf DejaVuSans-Oblique.ttf; do
        for size in 6x8 8x16 12x24 16x32; do
            expect_equal "$font $size $(measure_cells $font $size l | awk '{ print $4 }')" "$font $size 1"
        done
    done
}

test_percent_is_two_spots_and_a_slash_in_6x8() {
    vfdfont -q Roboto-Regular.ttf --size 6x8 --chars % -o out.bin
    expect_equal "$(cell 6x8 out.bin | ink | rows | xargs)" '##... ##..# ...#. ..#.. .#... #..## ...##'
}

test_letters_that_are_meant_to_look_alike_give_no_warning() {
    local font
    for font in OpenSans-Regular.ttf Comfortaa-Regular.ttf Go-Regular.ttf Roboto-Italic.ttf; do
        expect_exit 0 vfdfont $font --range U+20-U+7E,U+410-U+44F --werror -o out.bin
    done
}

# expect_multiple FONT NATIVE_CELL CELL TIMES
expect_multiple() {
    local index
    vfdfont -q "$1" --size "$2" --chars 'Mg&|' --werror -o native.bin
    vfdfont -q "$1" --size "$3" --chars 'Mg&|' --werror -o other.bin
    for index in 0 1 2; do
        expect_dots <(cell "$3" other.bin $index | ink) <(cell "$2" native.bin $index | ink | pamenlarge "$4")
    done
}

test_a_pixel_font_keeps_its_grid_in_a_larger_cell() {
    expect_multiple Px_IBM_VGA8.ttf 8x16 12x24 1
    expect_multiple Px_IBM_EGA8.ttf 8x16 16x32 2
    expect_multiple Px_IBM_CGA.ttf 8x16 24x24 3
    expect_multiple ProggyTiny.ttf 8x16 16x32 2
}

# Its squares are a fifth too large, and some glyphs, such as the full stop, are half a dot off the grid.
# The rows of the R are read from the outline's corners, on a grid of 61.8 units.
test_a_pixel_font_of_inexact_squares_keeps_its_grid() {
    local font=DotGothic16-Regular.ttf index
    vfdfont -q $font --size 16x16 --chars 'R.タ馬' --werror -o native.bin
    expect_equal "$(cell 16x16 native.bin 0 | ink | rows | xargs)" \
        '#####.. #....#. #.....# #.....# #.....# #....#. #####.. #....#. #....#. #....#. #.....# #.....# #.....#'
    expect_equal "$(cell 16x16 native.bin 1 | ink | rows | xargs)" '## ##'
    vfdfont -q $font --size 32x32 --chars 'R.タ馬' --werror -o double.bin
    for index in 0 1 2 3; do
        expect_dots <(cell 32x32 double.bin $index | ink) <(cell 16x16 native.bin $index | ink | pamenlarge 2)
    done
    # Labels keep the widths that they had in version 1.0.
    expect_equal "$(vfdfont -q $font --text 'Refill water' --ys 1 -o - | wc -c)" 52
    expect_equal "$(vfdfont -q $font --text 'Refill water' --ys 3 -o - | wc -c)" $((152 * 3))
    vfdfont -q $font --text タ --pixel-size 16 -o label.bin
    expect_dots <(columns 16 label.bin | ink) <(cell 16x16 native.bin 2 | ink)
}

run_tests
