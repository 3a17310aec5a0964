#!/usr/bin/env bash
# Scripts and manifests as Windows and Mac editors save them.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

declare -A SAVED_AS=(
    [bom]='sed "1s/^/\xEF\xBB\xBF/"'
    [utf16le]='sed "1s/^/\xEF\xBB\xBF/; s/$/\r/" | iconv -t UTF-16LE'
    [utf16be]='sed "1s/^/\xEF\xBB\xBF/" | iconv -t UTF-16BE'
    [utf16_bare]='iconv -t UTF-16LE'
    [crlf]='sed "s/$/\r/"'
    [cr]='tr "\n" "\r"'
    [tabs]='sed "s/^  /\t/; s/: /:\t/; s/ at /\tat\t/"'
    [trailing]='sed "s/$/ \t /"'
    [unended]='head -c -1'
    [capitals]='sed -E "s/\b(repeat|text|at|size|end|wait|bitmaps|file|macro|run|boot|module|gp1212a02a)\b/\U&/g"'
    [decomposed]='sed "s/ガ/カ\xE3\x82\x99/g"'
)

test_a_script_gives_the_same_bytes() {
    printf 'repeat 1\n  text "ガソ" at 0,0 size 8x16\nend\nwait 1s\n' >clean.vfm
    local form
    for form in "${!SAVED_AS[@]}"; do
        bash -c "${SAVED_AS[$form]}" <clean.vfm >"$form.vfm"
        expect_exit 1 cmp clean.vfm "$form.vfm"
        expect_exit 0 vfdmacro "$form.vfm" -o out.bin --werror
        expect_bytes out.bin 1B 4A 46 31 1B 4A 57 30 00 00 83 4B 83 5C 1B 6A 77 0A
    done
}

test_a_no_break_space_is_a_space_or_is_named() {
    printf 'print\u00A0"5\u00A0g"\n' | vfdmacro - -o out.bin
    expect_bytes out.bin 35 20 67
    printf 'module:\u00A0gp1212a02a\nbitmaps:\n' | refuse
    expect_text stderr 'Line 1 has a no-break space'
}

test_a_manifest_gives_the_same_image() {
    columns dot.png 1 FF 81
    printf 'show ガ at 0,0\nwait 1s\n' >start.vfm
    printf 'module: gp1212a02a\nbitmaps:\n  ガ: {file: dot.png}\nmacro:\n  file: start.vfm\n  run: boot\n' | build
    local form
    for form in "${!SAVED_AS[@]}"; do
        bash -c "${SAVED_AS[$form]}" <product.yaml >"$form.yaml"
        expect_exit 0 vfdflash build "$form.yaml" -o "$form.vfdimg" --werror
        cmp product.vfdimg "$form.vfdimg"
    done
}

test_awkward_characters_get_their_codes() {
    printf 'print "ソ表\u301C\uFF5E¥①\uFF0D\u2212ｱ"\n' | vfdmacro - -o out.bin
    expect_bytes out.bin 83 5C 95 5C 81 60 81 60 5C 87 40 81 7C 81 7C B1
}

test_a_legacy_encoding_needs_its_option() {
    printf 'clear\nprint "ソ表" # 表\nclear\n' | iconv -t CP932 >sjis.vfm
    printf 'clear\n\nprint "5°"\n' | iconv -t CP1252 >ansi.vfm
    expect_exit 1 vfdmacro sjis.vfm -o out.bin
    expect_text stderr 'sjis.vfm:2:' --encoding
    expect_exit 1 vfdmacro ansi.vfm -o out.bin
    expect_text stderr 'ansi.vfm:3:' --encoding
    expect_missing out.bin
    vfdmacro sjis.vfm --encoding shift-jis -o out.bin
    expect_bytes out.bin 1B 4A 43 44 83 5C 95 5C 1B 4A 43 44
    vfdmacro ansi.vfm --encoding windows-1252 -o out.bin
    expect_bytes out.bin 1B 4A 43 44 35 81 8B
}

test_a_manifest_names_encodings() {
    echo 'print "表"' | iconv -t CP932 >sjis.vfm
    build <<<'macro: {file: sjis.vfm, run: manual, encoding: shift-jis}'
    expect_part macro.bin 95 5C
    echo 'screens: {表: sjis.vfm}' | iconv -t CP932 | refuse
    expect_text stderr 'product.yaml:1:' --encoding
    expect_exit 0 vfdflash build product.yaml --encoding shift-jis -o product.vfdimg
    expect_equal "$(fact '.screens | keys')" '["表"]'
    expect_part screen1.bin 95 5C
}

run_tests
