#!/usr/bin/env bash
# Every kind of font file. The dots come from the fonts' PSF editions, pcf2bdf and otf2bdf.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

AWESOME=/usr/share/fonts-font-awesome/fonts/fontawesome-webfont

# from_psf WxH: printable ASCII of Spleen's console font, side by side.
from_psf() {
    local width=${1%x*} height=${1#*x} header=32 size code
    size=$((((width + 7) >> 3) * height))
    zcat "/usr/share/consolefonts/spleen-$1.psfu.gz" >font.psf
    [[ $(hex -N 2 font.psf) != '36 04' ]] || header=4
    for code in {32..126}; do
        { echo "P4 $width $height" &&
            dd if=font.psf bs=1 skip=$((header + code * size)) count=$size status=none; } >"g$((code + 100)).pbm"
    done
    pamcat -leftright g???.pbm
}

# expect_like_otf2bdf FONT CODE [OPTION...]: the same unhinted outline at 20 dots per em.
expect_like_otf2bdf() {
    otf2bdf -nh -p 20 -r 72 -l $(($2)) -o peer.bdf "$1" || [[ -s peer.bdf ]]
    vfdfont -q "$1" --range "$2" --size 32x32 --pixel-size 20 --hinting none "${@:3}" -o ours.bin
    expect_dots <(cell 32x32 ours.bin | ink) <(from_bdf peer.bdf "$2" | ink)
}

test_pcf_bdf_and_pixel_outlines_come_dot_for_dot() {
    local size font
    for size in 8x16 12x24 16x32; do
        from_psf $size >expected.pbm
        zcat "$FONTS/X11/misc/spleen-$size.pcf.gz" >plain.pcf
        pcf2bdf -o plain.bdf plain.pcf
        for font in "spleen-$size.pcf.gz" plain.pcf plain.bdf "spleen-$size.otf"; do
            vfdfont -q "$font" --size $size -o out.bin
            expect_dots <(columns "${size#*x}" out.bin) expected.pbm
        done
    done
}

test_a_pixel_font_doubles_exactly() {
    vfdfont -q spleen-8x16.otf --size 16x32 -o out.bin
    expect_dots <(columns 32 out.bin) <(from_psf 8x16 | pamenlarge 2)
}

test_five_columns_fill_a_character_cell_and_leave_a_gap_in_six() {
    pcf2bdf -o font.bdf "$FONTS/X11/misc/spleen-5x8.pcf.gz"
    vfdfont -q spleen-5x8.pcf.gz --size 6x8 --chars g -o out.bin
    expect_dots <(cell 6x8 out.bin) <(from_bdf font.bdf 0x67 | pnmpad -white -right 1)
    vfdfont -q spleen-5x8.pcf.gz --module m202sd16la --chars g -o out.bin
    expect_dots <({ echo 'P4 8 8' && cat out.bin; } | pamcut -left 3) <(from_bdf font.bdf 0x67)
}

test_otb_gives_the_size_of_the_cell() {
    vfdfont -q terminus-normal.otb --chars A -o out.bin
    expect_dots <(cell 8x16 out.bin) \
        <(echo 'P4 8 16' && unhex 00 00 3C 42 42 42 42 7E 42 42 42 42 00 00 00 00)
}

test_a_wrong_size_lists_those_there_are() {
    expect_exit 1 vfdfont terminus-normal.otb --size 6x8 -o out.bin
    expect_text stderr '6x12, 8x14, 8x16, 10x18, 10x20, 11x22, 12x24, 14x28 or 16x32'
    expect_exit 1 vfdfont spleen-8x16.pcf.gz --size 12x24 -o out.bin
    expect_text stderr 'it comes in 8x16'
    expect_missing out.bin
    expect_exit 0 vfdfont spleen-8x16.otf --size 6x8 -o out.bin
    expect_text stderr 'warning: the pixel font' 'dot for dot in 8x16, 16x32'
}

test_a_smaller_bitmap_size_can_be_asked_for() {
    pcf2bdf -o font.bdf "$FONTS/X11/misc/spleen-6x12.pcf.gz"
    vfdfont -q spleen-6x12.pcf.gz --pixel-size 12 --chars R -o out.bin
    expect_dots <(cell 8x16 out.bin) <(from_bdf font.bdf 0x52 | pnmpad -white -l 1 -ri 1 -t 2 -b 2)
}

test_windows_bitmaps_match_their_truetype_edition() {
    vfdfont -q "$WINE/vgafix.fon" --chars 'Ag5é£' -o fon.bin
    vfdfont -q "$WINE/fixedsys.ttf" --chars 'Ag5é£' -o ttf.bin
    expect_dots <(columns 16 fon.bin) <(columns 16 ttf.bin)
}

test_a_solid_box_is_reported() {
    expect_exit 0 vfdfont "$WINE/vgafix.fon" --chars 'I€' -o out.bin
    expect_text stderr "warning: the font gives only a solid box for '€' (U+20AC)"
    vfdfont -q --werror DejaVuSans-Bold.ttf --chars 'I-•■█' -o out.bin
}

test_jis_encoded_fonts_are_found() {
    pcf2bdf -o wide.bdf "$FONTS/X11/misc/shnmk16.pcf.gz"
    local pair
    for pair in 表=0x493D ソ=0x253D 〜=0x2141 ～=0x2141; do
        vfdfont -q shnmk16.pcf.gz --size 16x16 --chars "${pair%=*}" -o out.bin
        expect_dots <(cell 16x16 out.bin) <(from_bdf wide.bdf "${pair#*=}")
    done
    pcf2bdf -o narrow.bdf "$FONTS/X11/misc/shnm8x16r.pcf.gz"
    for pair in ｱ=0xB1 ¥=0x5C; do
        vfdfont -q shnm8x16r.pcf.gz --chars "${pair%=*}" -o out.bin
        expect_dots <(cell 8x16 out.bin) <(from_bdf narrow.bdf "${pair#*=}")
    done
    expect_exit 1 vfdfont shnm8x16r.pcf.gz --chars "\\" -o out.bin
}

test_outlines_match_otf2bdf() {
    expect_like_otf2bdf "$DEJAVU/DejaVuSans.ttf" 0x67
    expect_like_otf2bdf "$FONTS/opentype/font-awesome/FontAwesome.otf" 0xF015
    expect_like_otf2bdf "$FONTS/truetype/wqy/wqy-microhei.ttc" 0x6C38
}

test_web_fonts_match_their_truetype_edition() {
    local kind
    for kind in ttf woff woff2; do
        vfdfont -q "$AWESOME.$kind" --size 24x24 --range U+F013,U+F015 -o "$kind.bin"
        expect_dots <(columns 24 "$kind.bin") <(columns 24 ttf.bin)
    done
}

test_a_face_of_a_collection_can_be_chosen() {
    local face
    for face in 0 1; do
        vfdfont -q wqy-microhei.ttc --face $face --size 32x32 --chars i -o $face.bin
    done
    measure < <(cell 32x32 0.bin)
    local plain=$WIDTH
    measure < <(cell 32x32 1.bin)
    expect_true "WIDTH > 2 * $plain" # the monospaced i has serifs
    expect_exit 1 vfdfont wqy-microhei.ttc --face 2 -o out.bin
    expect_text stderr 'no face 2' '1 (WenQuanYi Micro Hei Mono Regular)'
}

stem_of() {
    vfdfont -q "$@" --size 32x32 --chars l -o out.bin
    measure < <(cell 32x32 out.bin)
    echo "$WIDTH"
}

test_a_weight_can_be_chosen() {
    (($(stem_of Inter.var.ttf --weight thin) < $(stem_of Inter.var.ttf)))
    (($(stem_of Inter.var.ttf) < $(stem_of Inter.var.ttf --weight 900)))
    expect_exit 1 vfdfont Inter.var.ttf --weight 950 -o out.bin
    expect_text stderr 'from 100 to 900'
    expect_exit 1 vfdfont DejaVuSans.ttf --weight bold -o out.bin
    expect_text stderr 'not a variable font'
}

test_a_thin_default_gives_way_to_regular() {
    local axis
    cp "$FONTS/truetype/inter-vf/Inter.var.ttf" thin.ttf
    # The axis record is its tag, then the least, default and greatest weight: 100 and 400 here.
    axis=$(LC_ALL=C grep -obUaP 'wght\x00\x64\x00\x00\x01\x90' thin.ttf | LC_ALL=C cut -d: -f1)
    unhex 00 64 | dd of=thin.ttf bs=1 seek=$((axis + 8)) conv=notrunc status=none
    expect_equal "$(stem_of thin.ttf)" "$(stem_of thin.ttf --weight regular)"
    (($(stem_of thin.ttf --weight thin) < $(stem_of thin.ttf)))
}

test_characters_above_the_first_plane_are_found() {
    write_bdf 0xF0001 >font.bdf
    vfdfont -q font.bdf --range U+F0001 -o out.bin
    expect_bytes out.bin FF FF 0000 0000 0000 0000 0000 0000 0000
    vfdfont -q DejaVuSans.ttf --size 32x32 --chars 😀 -o out.bin
    measure < <(cell 32x32 out.bin)
    expect_true 'WIDTH >= 28 && HEIGHT - WIDTH <= 1 && WIDTH - HEIGHT <= 1' # a round face
}

test_symbol_fonts_answer_to_both_codes() {
    vfdfont -q "$WINE/wingding.ttf" --size 16x16 --pixel-size 16 --chars n -o low.bin
    vfdfont -q "$WINE/wingding.ttf" --size 16x16 --pixel-size 16 --range U+F06E -o high.bin
    local file
    for file in low.bin high.bin; do
        measure < <(cell 16x16 $file)
        expect_true "WIDTH > 6 && $(cell 16x16 $file | count_lit) == WIDTH * HEIGHT" # a black square
    done
}

test_every_missing_character_is_listed() {
    expect_exit 1 vfdfont DejaVuSans.ttf --chars 'aあb漢' --range U+E000 -o out.bin
    expect_text stderr 'lacks 3 characters' "'あ' (U+3042), '漢' (U+6F22), U+E000"
    expect_missing out.bin
    expect_exit 0 vfdfont DejaVuSans.ttf --chars 'aあb漢' --skip-missing -o out.bin
    expect_text stderr 'lacks 2 of the characters'
    vfdfont -q DejaVuSans.ttf --chars ab -o - | cmp - out.bin
}

test_an_empty_glyph_counts_as_missing() {
    local font=(wqy-microhei.ttc --size 16x16 --chars ℃)
    expect_exit 1 vfdfont "${font[@]}" -o out.bin
    expect_text stderr "no dot is lit in '℃'"
    vfdfont -q "${font[@]}" --fallback DejaVuSans.ttf -o out.bin
    vfdfont -q DejaVuSans.ttf "${font[@]:1}" -o - | cmp - out.bin
    expect_equal "$(vfdfont -q "${font[@]}" --chars C --skip-missing -o - | wc -c)" 32
}

test_fallbacks_are_tried_in_order() {
    write_bdf >first.bdf
    write_bdf 0x43 >second.bdf
    vfdfont -q first.bdf --fallback second.bdf --fallback spleen-8x16.pcf.gz --chars ACD -o out.bin
    expect_equal "$(hex -N 32 out.bin)" "$(unhex 8000 0000 0000 0000 0000 0000 0000 0000 \
        FFFF 0000 0000 0000 0000 0000 0000 0000 | hex)"
    expect_dots <(cell 8x16 out.bin 2) <(from_psf 8x16 | pamcut -left $((36 * 8)) -width 8)
}

test_what_is_no_font_is_named() {
    pbmmake 8 8 | pnmtopng >picture.ttf
    head -c 2000 "$DEJAVU/DejaVuSans.ttf" >cut.ttf
    head -c 2000 "$FONTS/X11/misc/spleen-8x16.pcf.gz" >cut.pcf.gz
    expect_exit 1 vfdfont picture.ttf --fallback cut.ttf --fallback cut.pcf.gz \
        --fallback dejavusans.ttf -o out.bin
    expect_text stderr 'is a PNG picture' "'cut.ttf' is not a font" "'cut.pcf.gz' is damaged" \
        "Did you mean 'DejaVuSans.ttf'?"
}

test_a_pixel_font_keeps_its_grid_in_a_larger_cell() {
    vfdfont -q spleen-8x16.otf --chars gW -o native.bin
    vfdfont -q spleen-8x16.otf --chars gW --size 12x24 --werror -o larger.bin
    expect_dots <(cell 12x24 larger.bin 1 | ink) <(cell 8x16 native.bin 1 | ink)
    vfdfont -q spleen-6x12.otf --chars gW --size 8x16 --werror -o native.bin
    vfdfont -q spleen-6x12.otf --chars gW --size 16x32 --werror -o larger.bin
    expect_dots <(cell 16x32 larger.bin | ink) <(cell 8x16 native.bin | ink | pamenlarge 2)
}

test_a_font_is_found_by_its_family_name() {
    local pair
    for pair in 'DejaVu Sans Bold=DejaVuSans-Bold.ttf' 'dejavu sans=DejaVuSans.ttf' 'DejaVuSansMono=DejaVuSansMono.ttf'; do
        expect_exit 0 vfdfont "${pair%=*}" --chars Ag --werror -o named.bin --depfile named.d
        expect_text stderr "note: the font '${pair%=*}' is $DEJAVU/${pair#*=}"
        expect_text named.d "$DEJAVU/${pair#*=}"
        vfdfont -q "${pair#*=}" --chars Ag -o - | cmp - named.bin
    done
    vfdfont -q 'WenQuanYi Micro Hei Mono' --chars i1 -o named.bin
    vfdfont -q wqy-microhei.ttc --face 1 --chars i1 -o - | cmp - named.bin
}

test_a_missing_family_gets_no_substitute() {
    local name
    for name in 'No Such Sans' sans-serif 'DejaVu Sans Hairline' 'DejaVu Snas'; do
        expect_exit 1 vfdfont "$name" -o out.bin
        expect_text stderr "cannot find the font '$name'"
    done
    expect_text stderr "Did you mean 'DejaVu Sans'?"
}

test_a_font_is_found_under_xdg_data_home() {
    mkdir -p data/fonts/brand
    cp "$DEJAVU/DejaVuSerif.ttf" data/fonts/brand/Brand.ttf
    XDG_DATA_HOME=$PWD/data expect_exit 0 vfdfont Brand.ttf --chars Ag -o found.bin
    expect_text stderr "the font 'Brand.ttf' is $PWD/data/fonts/brand/Brand.ttf"
    vfdfont -q DejaVuSerif.ttf --chars Ag -o - | cmp - found.bin
}

test_a_file_name_needs_no_fontconfig() {
    echo '<broken' >fonts.conf
    FONTCONFIG_FILE=$PWD/fonts.conf expect_exit 0 vfdfont -q DejaVuSans.ttf --chars A -o out.bin
    expect_equal "$(cat stderr)" ''
}

# The converter from Windows-1258 holds each letter back, in case an accent follows.
test_a_code_page_needs_its_converter() {
    write_bdf >unicode.bdf
    sed 's/"ISO10646"/"MICROSOFT"/; s/ENCODING "1"/ENCODING "CP1258"/' unicode.bdf >vietnamese.bdf
    vfdfont -q unicode.bdf --chars AB -o out.bin
    vfdfont -q vietnamese.bdf --chars AB -o - | cmp - out.bin
    sed s/CP1258/CP9999/ vietnamese.bdf >unknown.bdf
    expect_exit 1 vfdfont unknown.bdf --chars AB -o out.bin
    expect_text stderr 'is encoded in CP9999, but iconv has no converter'
}

run_tests
