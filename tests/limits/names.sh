#!/usr/bin/env bash
# Whatever users call things stays text: in C, JSON, HTML, dependency files and the terminal.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

# Escape, delete, a one-byte CSI, a right-to-left override, a line separator and a tag.
CONTROLS=($'\e' $'\x7F' $'\u009B' $'\u202E' $'\u2028' $'\U000E0041')
FILE=$'"\'<script>&*??\\\n#error\r%s%n'$(printf %s "${CONTROLS[@]}")[2J
NAME="$FILE*/ ??/"$'\n#error /*\\'

expect_no_control() {
    local file control
    for file in "$@"; do
        for control in "${CONTROLS[@]}" $'\r'; do
            if grep -aqF -- "$control" "$file"; then fail "$file holds ${control@Q}"; fi
        done
        if grep -aq '^#error' "$file"; then fail "a name starts a line of $file"; fi
    done
}

# shown STATUS COMMAND...: it names something odd, and all that it prints is harmless.
shown() {
    expect_exit "$@"
    expect_no_control stdout stderr
    cat stdout stderr >both
    expect_text both '[2J'
}

compiles() {
    expect_no_control "$1"
    gcc -std=c99 -Wall -Wextra -Wpedantic -Wno-unused -Werror -fsyntax-only -x c "$1"
}

# A picture, a font and a screen called NAME, from files called FILE.
an_odd_product() {
    columns "$FILE.png" 1 01 02 03 04 05 06
    echo clear >"$FILE.vfm"
    printf 'blank serial at 0,0 length 30\nwait 1s\n' >boot.vfm
    jq -n --arg name "$NAME" --arg file "$FILE" '{
        bitmaps: {($name): ($file + ".png")},
        fonts: {($name): {size: "6x8", glyph: {"é": ($file + ".png")}}},
        screens: {($name): ($file + ".vfm")},
        macro: "boot.vfm"}' |
        sed 's/\xC2\x9B/\\x9B/g; s/\xE2\x80\xA8/\\L/g' | build "$@"
}

test_a_products_header() {
    an_odd_product --header assets.h --name "$NAME"
    compiles assets.h
}

test_the_compilers_headers() {
    columns "$FILE.png" 1 01 02 03 04 05 06
    echo clear >"$FILE.vfm"
    vfdbmp "$FILE.png" --format c -o out.h
    compiles out.h
    vfdbmp "$FILE.png" --name "$NAME" -o out.h
    compiles out.h
    vfdmacro "$FILE.vfm" --format c -o out.h
    compiles out.h
    vfdfont --size 6x8 --glyph "U+202E=$FILE.png" --name "$NAME" -o out.h
    compiles out.h
    vfdfont DejaVuSansMono.ttf --chars '*/?\"' -o out.h
    compiles out.h
    vfdfont DejaVuSans.ttf --text $'*/ ??/\n#error \u202E/*\\' -o out.h
    compiles out.h
}

test_the_index_gives_names_back() {
    an_odd_product
    shown 0 vfdflash info product.vfdimg --json
    jq -e --arg name "$NAME" --arg file "$FILE.png" \
        '.bitmaps[$name].source == $file and .fonts[$name] and .screens[$name]' stdout
}

test_records_give_ports_and_values_back() {
    local value='"<script>*/%s'\'
    an_odd_product
    mv product.vfdimg "$FILE.vfdimg"
    printf 'serial\n"%s"\n' "${value//\"/\"\"}" >"$FILE.csv"
    shown 0 vfdflash write "$FILE.vfdimg" --port "sim:$FILE" --csv "$FILE.csv" --json --log log
    for records in stdout log "$FILE.csv.used"; do
        expect_no_control "$records"
        jq -se --arg port "sim:$FILE" --arg value "$value" \
            'length == 1 and .[0].port == $port and .[0].values.serial == $value' "$records"
    done
    shown 0 vfdflash probe --port "sim:$FILE" --json
    jq -e --arg port "sim:$FILE" '.port == $port' stdout
}

test_bytes_that_are_no_utf8_still_give_json() {
    an_odd_product
    expect_exit 0 vfdflash write product.vfdimg --port $'sim:a\x9B' --set serial=1 --json
    jq -e '.port == "sim:a\uFFFD"' stdout
}

test_the_report() {
    an_odd_product
    mv product.vfdimg "$FILE.vfdimg"
    vfdflash preview "$FILE.vfdimg" -o report.html
    expect_no_control report.html
    expect_no_text report.html '<script'
    expect_no_text report.html "\"'"
}

test_commands_that_list_names() {
    build <<<'bitmaps:'
    mv product.vfdimg empty.vfdimg
    an_odd_product
    shown 0 vfdflash info product.vfdimg
    shown 0 vfdflash diff empty.vfdimg product.vfdimg
    shown 0 vfdflash check product.vfdimg --preview -
    shown 0 vfdflash write product.vfdimg --port "sim:$FILE" --set serial=1
    shown 0 vfdflash check product.vfdimg --port "sim:$FILE" --hold 0s
    shown 5 vfdflash check product.vfdimg --port "sim:$FILE" </dev/null
    shown 0 vfdflash send "$FILE.vfm" --port "sim:$FILE"
    shown 0 vfdbmp "$FILE.png" "$FILE.png" --preview -
    shown 0 vfdflash init "$FILE.folder"
}

test_a_name_in_a_disassembly_stays_a_comment() {
    an_odd_product
    unhex 1B 5C 46 31 00 00 01 >in.bin
    shown 0 vfdmacro --disassemble in.bin --image product.vfdimg
    vfdmacro stdout -o - | cmp - in.bin
}

test_errors() {
    an_odd_product
    shown 1 vfdbmp "$NAME" -o out.bin
    shown 1 vfdfont "$NAME" -o out.bin
    shown 2 vfdmacro "--$NAME"
    shown 2 vfdflash "$NAME"
    shown 1 vfdflash preview product.vfdimg --screen near
    shown 3 vfdflash probe --port "./$FILE.vfm"
    printf 'show %s[2J at 0,0\n' "$(printf %s "${CONTROLS[@]}")" >"$FILE.vfm"
    shown 1 vfdmacro "$FILE.vfm" -o out.bin
    printf 'serial\n"%s"\n' "${NAME//\"/\"\"}" >"$FILE.csv"
    shown 1 vfdflash write product.vfdimg --port file:out.bin --csv "$FILE.csv"
    expect_missing out.bin
}

test_a_dependency_file_holds_no_rule_and_no_call() {
    local name
    columns a.png 1 01
    for name in $'a\n\ttouch ran' 'a;touch ran' "a\\" 'a=b' $'a\e' $'a\f' $'a\x7F'; do
        cp a.png "$name"
        expect_exit 1 vfdbmp "$name" -o out.bin --depfile out.d
        expect_text stderr 'cannot be written in a dependency file'
        expect_missing out.d
    done
    # shellcheck disable=SC2016 # for Make to leave alone
    for name in '$(shell touch ran).png' '${x}' "\"it's\" & so" $'\u202E'; do
        cp a.png "$name"
        vfdbmp "$name" -o out.bin --depfile out.d
        printf 'out.bin: ; $(file >needed,$^)\ninclude out.d\n' | make -Bs -f - out.bin
        expect_equal "$(cat needed)" "$name"
        expect_missing ran
    done
}

run_tests
