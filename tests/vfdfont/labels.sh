#!/usr/bin/env bash
# Labels. What shaping must do is known from Unicode: presentation forms, order and composition.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

# label TEXT [OPTION...]: as a PBM file, in $FONT and at a fixed size.
label() {
    vfdfont -q "${FONT:-DejaVuSans.ttf}" --ys 6 --pixel-size 24 --baseline 34 --text "$@" -o "label$BASHPID.bin"
    columns 48 "label$BASHPID.bin"
}

width_of() {
    measure < <(label "$@")
    echo "$WIDTH"
}

test_a_bitmap_font_keeps_its_dots() {
    pcf2bdf -o font.bdf "$FONTS/X11/misc/spleen-8x16.pcf.gz"
    vfdfont -q spleen-8x16.pcf.gz --text Hg -o out.bin
    expect_dots <(columns 16 out.bin) \
        <(pamcat -leftright <(from_bdf font.bdf 0x48) <(from_bdf font.bdf 0x67) | pnmcrop -white -left -right)
    expect_exit 1 vfdfont terminus-normal.otb --text Hg --pixel-size 15 -o out.bin
    expect_text stderr 'no size of 15 dots' '8x14, 8x16'
}

test_text_is_proportional_and_kerned() {
    (($(width_of iiii) * 2 < $(width_of MMMM)))
    # The same letters and the same ends, but only one of them has pairs to kern.
    (($(width_of HAVAVAVH) < $(width_of HAAAVVVH) - 3))
}

test_kerning_does_not_make_letters_meet() {
    vfdfont -q DejaVuSans.ttf --text 'Ti ế' --ys 3 -o out.bin
    columns 24 out.bin | pamcut -width 17 | ink | pamcut -height 2 | rows >top.txt
    grep -q '#\.\+#' top.txt || fail "the T runs into the dot of the i"
}

test_labels_of_one_height_share_size_and_baseline() {
    vfdfont -q DejaVuSans.ttf --ys 3 --text n -o short.bin
    vfdfont -q DejaVuSans.ttf --ys 3 --text 'n Hg' -o tall.bin
    cmp -n "$(wc -c <short.bin)" short.bin tall.bin
    measure < <(columns 24 tall.bin)
    expect_true 'HEIGHT >= 22'
}

test_arabic_letters_join() {
    expect_dots <(label 'ببب') <(label $'\uFE91\uFE92\uFE90')
    expect_dots <(label 'لا') <(label $'\uFEFB')
    label 'ببب' | pamflip -transpose | rows >columns.txt
    expect_equal "$(grep -c '#' columns.txt)" "$(wc -l <columns.txt)" # no dark column parts them
}

test_right_to_left_runs_are_ordered() {
    # An override (U+202D) spells out the order in which they must appear from the left.
    expect_dots <(label 'אב 12 (גד)' --hinting none) <(label $'\u202D(דג) 12 בא' --hinting none)
    expect_dots <(label 'ab אב cd') <(label $'\u202Dab בא cd')
}

test_thai_marks_stack() {
    local FONT=Loma.otf plain vowel
    measure < <(label 'ท')
    plain=$WIDTH
    measure < <(label 'ท่')
    local tone=$TOP
    measure < <(label 'ที')
    vowel=$TOP
    measure < <(label 'ที่')
    expect_true "TOP < $vowel && TOP < $tone && WIDTH <= $plain + 3"
    expect_dots <(label 'ทำ') <(label $'ท\u0E4D\u0E32')
}

test_vietnamese_accents_stack() {
    expect_dots <(label $'Vie\u0323\u0302t') <(label 'Việt')
    measure < <(label 'Â')
    local single=$TOP
    measure < <(label 'Ẫ')
    expect_true "TOP < $single"
    # Where they are too tall for a line, the text is made smaller instead of being cut.
    vfdfont -q DejaVuSans.ttf --text 'Ẫ H' -o tall.bin
    vfdfont -q DejaVuSans.ttf --text 'A H' -o plain.bin
    (($(wc -c <tall.bin) < $(wc -c <plain.bin)))
}

test_fallbacks_fill_in_and_gaps_are_errors() {
    expect_exit 1 vfdfont DejaVuSans.ttf --text 'a漢b字' -o out.bin
    expect_text stderr "lacks 2 characters: '漢' (U+6F22), '字' (U+5B57)"
    expect_exit 1 vfdfont wqy-microhei.ttc --text '25℃' -o out.bin
    expect_text stderr "lacks 1 character: '℃'"
    expect_dots <(label 漢 --fallback wqy-microhei.ttc) <(FONT=wqy-microhei.ttc label 漢)
    expect_dots <(FONT=wqy-microhei.ttc label ℃ --fallback DejaVuSans.ttf) <(label ℃)
    expect_exit 1 vfdfont DejaVuSans.ttf --text ' ' -o out.bin
    expect_text stderr 'lights no dot'
}

test_width_aligns_or_shrinks() {
    measure < <(label Hi --width 100 --align right)
    expect_true 'RIGHT == 0 && LEFT + WIDTH == 100'
    measure < <(label Hi --width 100 --align center)
    expect_true 'RIGHT - LEFT == 0 || RIGHT - LEFT == 1'
    expect_exit 0 vfdfont DejaVuSans.ttf --text 'Hello, world' --ys 4 --width 100 -o out.bin
    expect_text stderr 'made smaller'
    expect_equal "$(wc -c <out.bin)" 400
    expect_exit 0 vfdfont DejaVuSans.ttf --text 'Hello, world' --width 36 -o out.bin
    expect_text stderr 'warning: the text fits only at'
    expect_exit 1 vfdfont DejaVuSans.ttf --text 'Hello, world' --width 10 -o out.bin
    expect_text stderr 'the limit is 10'
}

test_lines_share_the_height() {
    vfdfont -q DejaVuSans.ttf --text $'Hg\r\nHg\n' -o two.bin
    vfdfont -q DejaVuSans.ttf --text Hg -o one.bin
    expect_dots <(columns 32 two.bin) <(pamcat -topbottom <(columns 16 one.bin) <(columns 16 one.bin))
}

test_eight_rows_hold_capitals_of_seven() {
    vfdfont -q DejaVuSans.ttf --text HT --ys 1 -o out.bin
    expect_bytes out.bin FE 10 10 10 FE 00 80 80 FE 80 80
}

test_a_label_is_a_picture_like_any_other() {
    local format
    for format in bin cmd; do
        vfdfont -q DejaVuSans.ttf --text Ready --format $format --export label.png -o out.bin
        vfdbmp -q label.png --format $format -o - | cmp - out.bin
    done
    expect_exit 1 vfdfont DejaVuSans.ttf --text 'Much too wide' --ys 8 --format cmd -o out.cmd
    expect_text stderr '--width 256'
}

test_a_label_is_placed_like_a_picture() {
    local module output
    for module in gp1212a02a gp1202b02c gp1219a01a m202sd16la; do
        set -- -q --module $module --format cmd --at "9,$([[ $module == m* ]] && echo 1 || echo 16)"
        vfdfont DejaVuSans.ttf --text Hi --ys 1 --export label.png "$@" -o out.cmd --preview out.png
        vfdbmp label.png "$@" -o - --preview same.png | cmp - out.cmd
        cmp out.png same.png
    done
    for output in -o --preview; do
        expect_exit 1 vfdfont DejaVuSans.ttf --text Hi --width 20 --format cmd --at 237,0 $output out
        expect_text stderr '20x16 dots' '--at 236,48'
        expect_exit 2 vfdbmp label.png --format cmd --at 0,3 $output out
        expect_text stderr 'only at multiples of 8'
    done
    expect_exit 2 vfdfont DejaVuSans.ttf --text Hi --at 8,8 -o out.bin
    expect_exit 2 vfdfont DejaVuSans.ttf --chars Hi --format cmd --at 8,8 -o out.cmd
}

test_a_sign_or_an_unseen_character_changes_no_letter() {
    local ys
    for ys in 1 2 3; do
        vfdfont -q DejaVuSans.ttf --text Hot --ys $ys -o plain.bin
        vfdfont -q DejaVuSans.ttf --text $'Hot\uFE0F' --ys $ys -o - | cmp - plain.bin
    done
    vfdfont -q DejaVuSans.ttf --text 'Hot ⬅' --ys 3 -o - | cmp -n "$(wc -c <plain.bin)" - plain.bin
}

test_missing_characters_are_listed_in_reading_order() {
    expect_exit 1 vfdfont Roboto-Regular.ttf --text 'שלם' -o out.bin
    expect_text stderr "'ש' (U+05E9), 'ל' (U+05DC), 'ם' (U+05DD)"
}

run_tests
