#!/usr/bin/env bash
# How fonts are found by name, and their features and axes.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

# expect_font NAME OPTION...: the name gives the glyphs that the options give.
expect_font() {
    expect_exit 0 vfdfont "$1" --size 24x24 --chars Rag -o named.bin
    vfdfont -q "${@:2}" --size 24x24 --chars Rag -o - | cmp - named.bin
}

test_a_family_name_finds_its_file() {
    expect_font 'DejaVu Sans Bold' DejaVuSans-Bold.ttf
    expect_text stderr "note: the font 'DejaVu Sans Bold' is $DEJAVU/DejaVuSans-Bold.ttf"
    expect_font 'open sans' OpenSans-Regular.ttf
    expect_font 'League Spartan' LeagueSpartan-Regular.otf # which declares a light weight
    expect_font 'Inter Bold' Inter-roman.var.ttf --weight bold
    expect_font 'WenQuanYi Micro Hei Mono' wqy-microhei.ttc --face 1
}

test_no_font_stands_in_for_another() {
    local name
    for name in Helvetica Arial sans-serif 'DejaVu Sans Heavy'; do
        expect_exit 1 vfdfont "$name" -o out.bin
        expect_text stderr "cannot find the font '$name'"
    done
    expect_exit 1 vfdfont 'Dejavu Sanz' -o out.bin
    expect_text stderr "Did you mean 'DejaVu Sans'?"
}

test_the_users_data_directory_is_searched() {
    mkdir -p data/fonts/brand
    cp "$DEJAVU/DejaVuSerif.ttf" data/fonts/brand/Brand.ttf
    XDG_DATA_HOME=$PWD/data expect_font Brand.ttf DejaVuSerif.ttf
    expect_text stderr "is $PWD/data/fonts/brand/Brand.ttf"
}

test_chars_that_look_like_a_range_get_a_note() {
    expect_exit 0 vfdfont DejaVuSans.ttf --chars 0-9 --werror -o out.bin
    expect_text stderr "'0-9' is not a range" U+30-U+39
    vfdfont -q DejaVuSans.ttf --range U+30,U+2D,U+39 -o - | cmp - out.bin
}

test_features_choose_glyphs() {
    # Unicode has the ligature as a character of its own, and a non-joiner that prevents it.
    set -- -q DejaVuSerif.ttf --ys 6 --pixel-size 40 --baseline 38 --hinting none -o -
    vfdfont "$@" --text 'fi' >joined.bin
    vfdfont "$@" --text ﬁ | cmp - joined.bin
    vfdfont "$@" --text 'fi' --features -liga >apart.bin
    vfdfont "$@" --text $'f\u200Ci' | cmp - apart.bin
    expect_different joined.bin apart.bin
    vfdfont -q Inter-roman.var.ttf --height 32 --chars 0 -o plain.bin
    vfdfont -q Inter-roman.var.ttf --height 32 --chars 0 --features zero -o slashed.bin
    (($(columns 32 slashed.bin | count_lit) > $(columns 32 plain.bin | count_lit) + 20))
    expect_exit 0 vfdfont DejaVuSans.ttf --features smcp --chars a --werror -o out.bin
    expect_text stderr "lacks the OpenType feature 'smcp'"
}

test_an_axis_is_set_and_checked() {
    set -- -q Inter-roman.var.ttf --text Weight --ys 4
    vfdfont "$@" --weight 800 -o heavy.bin
    vfdfont "$@" --axis wght=800 -o - | cmp - heavy.bin
    vfdfont "$@" -o regular.bin
    (($(columns 32 heavy.bin | count_lit) * 2 > $(columns 32 regular.bin | count_lit) * 3))
    expect_exit 1 vfdfont "$@" --axis wdth=75 -o out.bin
    expect_text stderr "no axis 'wdth'" 'wght (100 to 900)'
    expect_exit 1 vfdfont "$@" --axis wght=950 -o out.bin
    expect_text stderr 'from 100 to 900'
}

run_tests
