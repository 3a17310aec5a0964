#!/usr/bin/env bash
# What must reach the edges of a cell, and what must keep clear of them.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

test_every_cell_leaves_a_dark_column() {
    local size font width column
    for size in "${CELLS[@]}"; do
        width=${size%x*}
        for font in DejaVuSans.ttf DejaVuSerif-Bold.ttf Inter.var.ttf; do
            vfdfont -q $font --size "$size" -o ascii.bin 2>warnings
            column=$(columns "${size#*x}" ascii.bin | rows | fold -w "$width" | cut -c "$width" | sort -u)
            expect_equal "$font $size $column" "$font $size ."
        done
    done
}

test_box_drawing_reaches_the_edges() {
    local size font
    for size in "${CELLS[@]}"; do
        for font in DejaVuSansMono.ttf VL-Gothic-Regular.ttf; do
            vfdfont -q $font --size "$size" --chars '┼─│█g' -o out.bin
            # A cross is its two lines together, so each of them meets it.
            expect_dots <(cell "$size" out.bin 0) \
                <(pamarith -minimum <(cell "$size" out.bin 1) <(cell "$size" out.bin 2))
            measure < <(cell "$size" out.bin 0)
            expect_true 'LEFT + RIGHT + TOP + BOTTOM == 0'
            expect_equal "$(cell "$size" out.bin 3 | count_lit)" $((${size/x/*}))
        done
    done
    vfdfont -q spleen-5x8.pcf.gz --size 6x8 --chars ┼ -o out.bin
    measure < <(cell 6x8 out.bin)
    expect_true 'LEFT + RIGHT + TOP + BOTTOM == 0'
}

run_tests
