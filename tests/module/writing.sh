#!/usr/bin/env bash
# What the tools send to store things on each module, against the datasheets' bytes.
# shellcheck source=SCRIPTDIR/../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

ID='1B 6A 49 44'
GREETING="1B 6A 64 32 $ID $ID" # Macro stop; the second question shows up a stale answer

# run_of COUNT BYTE
run_of() {
    head -c "$1" /dev/zero | tr '\0' "\\$(printf %o "0x$2")"
}

zeros() {
    run_of "$1" 00 | hex
}

# dot WIDTH HEIGHT NAME: a picture with only its top left dot lit.
dot() {
    pbmmake -white 1 1 | pnmpad -black -right $(($1 - 1)) -bottom $(($2 - 1)) | pnmtopng >"$3"
}

# product MODULE IMAGE LINE...: builds a manifest of these lines.
product() {
    printf '%s\n' "module: $1" "${@:3}" >product.yaml
    vfdflash build -q product.yaml -o "$2"
}

# dry_run IMAGE [OPTION...]: the bytes of a write, in the file `sent`. The bytes of the restart check
# are tested in line/write.sh.
dry_run() {
    rm -f sent
    expect_exit 0 vfdflash write "$@" --port file:sent --no-restart-check
}

gp1212a02a_product() {
    dot 2 16 mark.png
    dot 6 8 narrow.png
    dot 16 16 wide.png
    printf '%s\n' 'text "A" at 0,0 font narrow' 'wait 1s' >boot.vfm
    product gp1212a02a "$1" "bitmaps: {mark: {file: mark.png, sector: $2}}" \
        'fonts:' '  narrow: {size: 6x8, glyph: {A: narrow.png}}' \
        '  wide: {size: 16x16, glyph: {Ａ: wide.png}}' 'macro: {file: boot.vfm, run: boot}'
}

test_gp1212a02a_erases_all_then_defines_and_ends_with_the_macro() {
    gp1212a02a_product new.vfdimg 2
    dry_run new.vfdimg
    expect_bytes sent "$GREETING  1B 6A 64 30 $ID" \
        "1B 6A 41 31 $ID  1B 6A 41 32 $ID  1B 6A 41 33 $ID  1B 6A 41 34 $ID" \
        "1B 6A 53 32 04 00 80 00 00 00 $ID" \
        "1B 6A 45 32 $ID  1B 6A 47 30 41 80 $(zeros 5) $ID" \
        "1B 6A 47 34 60 82 80 $(zeros 31) $ID  1B 6A 45 30 $ID" \
        "1B 6A 6D 31 13 00  1B 6A 45 31  1B 4A 46 30  1B 4A 57 30 00 00 41  1B 6A 77 0A $ID" \
        '1B 4A 52 53'
}

test_gp1212a02a_since_touches_only_the_sectors_that_differ() {
    gp1212a02a_product old.vfdimg 2
    gp1212a02a_product new.vfdimg 4
    dry_run new.vfdimg --since old.vfdimg
    expect_bytes sent "$GREETING  1B 6A 41 32 $ID  1B 6A 41 34 $ID" \
        "1B 6A 53 34 04 00 80 00 00 00 $ID  1B 4A 52 53"
}

# 8,192 columns of 8 bytes, with every other row lit: 65,536 bytes of AAh.
whole_sector() {
    pbmmake -gray 1 64 | pamenlarge -xscale 8192 -yscale 1 | pnmtopng >strip.png
    product "$1" whole.vfdimg 'bitmaps: {strip: {file: strip.png, sector: 1}}'
    dry_run whole.vfdimg
}

test_gp1212a02a_sends_a_whole_sector_as_length_zero() {
    whole_sector gp1212a02a
    cmp sent <(
        unhex "$GREETING  1B 6A 64 30 $ID  1B 6A 41 31 $ID  1B 6A 41 32 $ID" \
            "1B 6A 41 33 $ID  1B 6A 41 34 $ID  1B 6A 53 31 00 00"
        run_of 65536 AA
        unhex "$ID  1B 6A 45 32 $ID  1B 4A 52 53"
    )
}

test_gp1202b02c_sends_a_whole_sector_as_length_ffff() {
    whole_sector gp1202b02c
    cmp sent <(
        unhex 1A A0 1A A7 00 1A A2 00 FF FF
        run_of 65536 AA
        unhex 1A A7 01 1A A1
    )
}

gp1202b02c_product() {
    dot 2 16 mark.png
    dot 6 8 small.png
    dot 8 16 narrow.png
    dot 16 16 wide.png
    echo 'text "☕" at 0,0 font wide' >cup.vfm
    product gp1202b02c "$1" "bitmaps: {mark: {file: mark.png, sector: $2}}" 'fonts:' \
        '  small: {size: 6x8, glyph: {B: small.png, A: small.png}}' \
        '  narrow: {size: 8x16, glyph: {A: narrow.png}}' \
        '  wide: {size: 16x16, glyph: {☕: wide.png}}' 'screens: {cup: cup.vfm}'
}

test_gp1202b02c_opens_from_first_and_counts_minus_one() {
    gp1202b02c_product new.vfdimg 2
    dry_run new.vfdimg
    expect_bytes sent '1A A0  1A A7 00  1A A2 01 00 03 80 00 00 00  1A A7 01' \
        "1A A3 00 80 $(zeros 31)  1A A4 00 41 80 $(zeros 15)" \
        "1A A5 01 41 80 $(zeros 5) 42 80 $(zeros 5)  1A A1"
    gp1202b02c_product old.vfdimg 1
    dry_run new.vfdimg --since old.vfdimg
    expect_bytes sent '1A A0  1A A7 00  1A A2 01 00 03 80 00 00 00  1A A1'
}

test_gp1202b02c_prints_user_glyphs_between_on_and_off() {
    gp1202b02c_product new.vfdimg 1
    vfdmacro cup.vfm --image new.vfdimg -o cup.bin
    expect_bytes cup.bin '1B 32 00  1B 33 00  1B 34 01  1B 30 00 00 00  FE A1  1B 34 00'
}

test_gp1202b02c_is_sent_bare_glyphs_inside_the_register_sequence() {
    unhex 1A A5 00 41 80 00 00 00 00 00 >glyph.cmd
    expect_exit 0 vfdflash send glyph.cmd --module gp1202b02c --allow-from --port file:sent
    expect_bytes sent '1A A0  1A A7 01  1A A5 00 41 80 00 00 00 00 00  1A A1'
}

test_gp1219a01a_is_asked_its_model_and_has_nothing_to_write() {
    echo clear >clear.vfm
    expect_exit 0 vfdflash send clear.vfm --module gp1219a01a --port file:sent
    expect_bytes sent '1B 5B 63 49 44  1B 5B 63 46 52  1B 5B 63 50 4D  1B 5B 32 4A'
    product gp1219a01a new.vfdimg 'screens: {clear: clear.vfm}'
    expect_exit 1 vfdflash write new.vfdimg --port file:written
    expect_text stderr 'has no flash'
}

test_m202sd16la_is_started_and_given_its_glyphs() {
    dot 5 8 accent.png
    product m202sd16la new.vfdimg 'fonts: {accents: {size: 5x8, glyph: {é: accent.png}}}'
    local glyph='F8 40  FA 10 FA 00 FA 00 FA 00 FA 00 FA 00 FA 00 FA 00  F8 80'
    dry_run new.vfdimg
    expect_bytes sent "F8 38  F8 06  F8 01  $glyph  F8 0C"
    echo 'text "né" at 0,1' >name.vfm
    expect_exit 0 vfdflash send name.vfm --image new.vfdimg --port file:shown
    expect_bytes shown "F8 06  F8 0C  $glyph  F8 C0 FA 6E FA 00"
}

test_vfdmacro_wraps_a_body_only_where_there_is_a_macro() {
    printf '%s\n' clear 'brightness 100%' >script.vfm
    local entry
    for entry in 'gp1212a02a,1B 6A 6D 30 08 00  1B 4A 43 44  1B 4A 44 35' \
        'gp1212a02a --run boot,1B 6A 6D 31 08 00  1B 4A 43 44  1B 4A 44 35' \
        'gp1202b02c,1B 0C  1B 20 04' 'gp1219a01a,1B 5B 32 4A  1B 5C 3F 4C 44 35' \
        'm202sd16la,F8 01  F8 38'; do
        # shellcheck disable=SC2086 # the options are several words
        expect_exit 0 vfdmacro script.vfm --module ${entry%,*} --format cmd -o out.cmd
        expect_bytes out.cmd "${entry#*,}"
        vfdmacro --module "${entry%%[ ,]*}" --disassemble out.cmd -o back.vfm
        expect_exit 0 vfdmacro --module "${entry%%[ ,]*}" back.vfm -o back.cmd
        cmp out.cmd back.cmd
    done
}

test_vfdbmp_writes_a_whole_frame_as_real_programs_do() {
    pbmmake -white 256 64 | pnmtopng >frame.png
    expect_exit 0 vfdbmp frame.png --format cmd -o out.cmd
    cmp out.cmd <(unhex 1B 4A 30 00 00 30 00 08 && run_of 2048 FF)
    expect_exit 0 vfdbmp frame.png --module gp1219a01a --format cmd -o out.cmd
    cmp out.cmd <(unhex 1B 5B F0 00 00 3F 08 00 && run_of 2048 FF)
    expect_exit 0 vfdbmp frame.png --module gp1202b02c --crop 160x64 --format cmd -o out.cmd
    cmp out.cmd <(unhex 1B 2E 00 00 00 00 9F 07 && run_of 1280 FF)
}

run_tests
