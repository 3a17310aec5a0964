# shellcheck shell=bash
# Converting fonts.

# The kanji of JIS X 0208: rows 16 to 84, and the one in row 1.
kanji() {
    local row cell escapes='\xA1\xB8'
    for ((row = 16; row <= 84; row++)); do
        for ((cell = 1; cell <= (row == 47 ? 51 : row == 84 ? 6 : 94); cell++)); do
            printf -v escapes '%s\\x%X\\x%X' "$escapes" $((0xA0 + row)) $((0xA0 + cell))
        done
    done
    printf '%b' "$escapes" | iconv -f EUC-JP -t UTF-8
}

bench_font() {
    local font=/usr/share/fonts/truetype/vlgothic/VL-Gothic-Regular.ttf codes round base
    kanji >kanji.txt
    mapfile -t codes < <(iconv -t UTF-32LE kanji.txt | od -An -v -tu4 -w4 | tr -d ' ')
    for ((round = 0; round < 10; round++)); do
        sample font-bare 2 bench-bare-freetype "$font" 16 "${codes[@]}"
        # otf2bdf exits with 8 when it has done its work.
        # shellcheck disable=SC2016 # for the inner shell
        sample font-peer 2 sh -c 'otf2bdf -p 16 -r 72 -l "$0" "$1" || [ $? = 8 ]' "${codes[*]}" "$font"
        sample font-ours 2 vfdfont -q "$font" --size 16x16 --chars-from kanji.txt -o -
    done
    base=$(best font-bare 1)
    heading "${#codes[@]} kanji of VL Gothic at 16x16"
    report 'one bare FreeType pass' font-bare "$base"
    report otf2bdf font-peer "$base"
    report vfdfont font-ours "$base" "$(awk "BEGIN { print $(best font-peer 1) / $base }")"
}
