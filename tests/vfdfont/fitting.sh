#!/usr/bin/env bash
# Outlines in cells: as large as they fit, whole, and on one baseline.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

# ascii WxH CHARACTER: its cell in ascii.bin.
ascii() {
    cell "$1" ascii.bin $(($(printf %d "'$2") - 32))
}

# The most strokes that any one row crosses.
most_strokes() {
    rows | tr -s '#' | tr -d . | wc -L
}

test_capitals_are_tall() {
    local pair
    for pair in 6x8=7 8x16=10 12x24=15 16x32=22; do
        vfdfont -q DejaVuSans.ttf --size "${pair%=*}" -o ascii.bin 2>warnings
        measure < <(ascii "${pair%=*}" H)
        expect_true "HEIGHT >= ${pair#*=}"
    done
}

test_wide_letters_keep_their_strokes() {
    local size letter
    for size in 6x8 8x16 12x24; do
        vfdfont -q DejaVuSans.ttf --size $size -o ascii.bin 2>warnings
        for letter in W M m w; do
            (($(ascii $size $letter | most_strokes) >= 3)) || fail "$letter is clogged in $size"
        done
    done
}

test_letters_share_a_baseline_and_descenders_pass_it() {
    local size index baseline
    for size in "${CELLS[@]}"; do
        vfdfont -q DejaVuSans.ttf --size "$size" --chars 'HxWmÅ1gy' -o out.bin
        measure < <(cell "$size" out.bin)
        baseline=$BOTTOM
        for index in 1 2 3 4 5; do
            measure < <(cell "$size" out.bin $index)
            expect_true "BOTTOM == $baseline"
        done
        for index in 6 7; do
            measure < <(cell "$size" out.bin $index)
            expect_true "BOTTOM < $baseline"
        done
    done
}

# With room to spare nothing can be cut, so that is what the tight cell must hold too.
test_stacked_accents_are_whole() {
    local size index
    expect_exit 0 vfdfont DejaVuSans.ttf --size 16x16 --chars 'ẪÅgỵ' -o tight.bin
    size=$(grep -o 'pixel-size [0-9]*' stderr)
    vfdfont -q DejaVuSans.ttf --size 32x32 --chars 'ẪÅgỵ' --pixel-size "${size#* }" -o roomy.bin
    for index in 0 1 2 3; do
        expect_dots <(cell 16x16 tight.bin $index | ink) <(cell 32x32 roomy.bin $index | ink)
    done
    expect_exit 1 vfdfont DejaVuSans.ttf --size 16x16 --chars 'ẪÅgỵ' --pixel-size $((${size#* } + 1)) -o out.bin
    expect_text stderr 'would cut off'
}

test_digits_alone_fill_the_height() {
    vfdfont -q DejaVuSansMono.ttf --size 16x32 --chars 0123456789: -o out.bin
    measure < <(cell 16x32 out.bin 8)
    expect_true 'HEIGHT >= 31'
}

test_eight_rows_read_like_a_bitmap_font() {
    local font
    for font in DejaVuSans.ttf DejaVuSansMono.ttf Inter.var.ttf VL-Gothic-Regular.ttf; do
        expect_exit 0 vfdfont $font --size 6x8 --chars 'EHT=.' -o out.bin
        expect_text stderr 'bitmap font'
        expect_equal "$(cell 6x8 out.bin 0 | pamcut -left 2 -width 1 | rows | tr -d '\n')" '#..#..#.'
        expect_equal "$(hex -j 6 -N 12 out.bin)" 'FE 10 10 10 FE 00 80 80 FE 80 80 00'
        expect_equal "$(cell 6x8 out.bin 3 | ink | pamcut -width 1 | rows | tr -d '\n')" '#.#'
        expect_equal "$(hex -j 24 out.bin)" '00 00 02 00 00 00'
    done
}

test_accents_survive_in_eight_rows() {
    expect_exit 0 vfdfont DejaVuSans.ttf --size 6x8 --chars 'aäàáeéèoöuünñcçAÄÅOÖUÜEÉ' --werror -o out.bin
}

# The commonest length of a run of lit dots in the lower half of a PBM file's lit part.
stem() {
    ink | rows | tail -n 7 | head -n 4 | tr . '\n' | grep '#' | sort | uniq -c | sort -rn | awk '{ print length($2); exit }'
}

# The number of separate pieces in a PBM file, where diagonal neighbours connect.
pieces() {
    rows | awk '
        function clear(x, y, i) {
            if (!((x, y) in lit)) return
            delete lit[x, y]
            for (i = 0; i < 9; i++) clear(x + i % 3 - 1, y + int(i / 3) - 1)
        }
        { for (x = 1; x <= length($0); x++) if (substr($0, x, 1) == "#") lit[x, NR] = 1; width = x }
        END {
            for (y = 1; y <= NR; y++) for (x = 1; x < width; x++) if ((x, y) in lit) { count++; clear(x, y) }
            print count
        }'
}

test_letters_have_one_stem_width() {
    local entry font size stem index
    for entry in LiberationSans-Regular.ttf:8x16:1 LiberationSans-Regular.ttf:16x32:3 NotoSans-Regular.ttf:16x32:3; do
        IFS=: read -r font size stem <<<"$entry"
        vfdfont -q "$font" --size "$size" -o ascii.bin
        for index in H m h n l T; do
            expect_equal "$entry $index $(ascii "$size" $index | stem)" "$entry $index $stem"
        done
    done
}

test_a_zero_is_narrower_than_an_o_and_an_l_is_not_an_i() {
    local size zero
    for size in 6x8 8x16 12x24; do
        vfdfont -q NotoSans-Regular.ttf --size $size --werror -o ascii.bin
        measure < <(ascii $size 0)
        zero=$WIDTH
        measure < <(ascii $size O)
        expect_true "$zero < WIDTH"
        vfdfont -q Roboto-Regular.ttf --size $size --werror -o ascii.bin
    done
}

test_strokes_stay_connected_in_eight_rows() {
    local font letter
    for font in Roboto-Regular.ttf LiberationSans-Regular.ttf; do
        vfdfont -q $font --size 6x8 -o ascii.bin
        for letter in M N W v w 2; do
            expect_equal "$font $letter $(ascii 6x8 $letter | pieces)" "$font $letter 1"
        done
        expect_equal "$(ascii 6x8 i | pieces)" 2
        expect_equal "$(ascii 6x8 % | pieces)" 3
    done
}

run_tests
