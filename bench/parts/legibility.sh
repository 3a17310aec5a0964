# shellcheck shell=bash
# How well tesseract reads proportional fonts, and how much flash they take.

LEGIBILITY_FONTS=(DejaVuSans.ttf LiberationSans-Regular.ttf LiberationSerif-Regular.ttf
    NotoSans-Regular.ttf OpenSans-Regular.ttf Cantarell-Regular.otf Carlito-Regular.ttf
    Go-Regular.ttf Roboto-Regular.ttf Roboto-Italic.ttf)

# Each of the next two prints a font as JSON: for each character its `rows` of 0 and 1, their `left`
# and `top` in a line, its `advance` and its `kerning`.

# glyphs_by_vfdflash FILE HEIGHT
glyphs_by_vfdflash() {
    echo "fonts: {font: {file: $1, height: $2, range: U+20-U+7E}}" >font.yaml
    vfdflash build -q font.yaml -o font.vfdimg
    unzip -p font.vfdimg sector1.bin | od -An -v -tu1 >sector.txt
    vfdflash info font.vfdimg --json | jq --slurpfile bytes sector.txt --argjson ys $(($2 / 8)) '
        def dot($x; $y): ($bytes[.address + $x * $ys + ($y / 8 | floor)] // 255) / pow(2; 7 - $y % 8) | floor % 2;
        INDEX(.fonts.font.glyphs[]; [.character] | implode) | map_values({left: 0, top: 0, advance: .width,
            rows: [range($ys * 8) as $y | [range(.width) as $x | dot($x; $y)]]})'
}

# glyphs_by_lv_font_conv FILE HEIGHT: at the largest size that fits the height.
glyphs_by_lv_font_conv() {
    local size=$(($2 + 2))
    mkdir -p dump
    while lv_font_conv --font "$1" -r 32-126 --size $size --bpp 1 --format dump --full-info -o dump &&
        (($(jq '.ascent - .descent' dump/font_info.json) > $2)); do
        size=$((size - 1))
    done
    jq '.ascent as $ascent | INDEX(.glyphs[]; [.code] | implode) | map_values({left: .bbox.x,
        top: ($ascent - .bbox.y - .bbox.height), advance: .advanceWidth, kerning,
        rows: [.pixels[] | map(. / 128 | floor)]})' dump/font_info.json
}

# set_sentences HEIGHT: a PBM file of the sentences, in the font on standard input.
set_sentences() {
    jq -r --rawfile text "$SOURCE/bench/sentences.txt" --argjson height "$1" '
        . as $font | $text / "\n" | to_entries[] | (8 + .key * ($height + 8)) as $top | .value / "" | . as $line
        | foreach range(length) as $i ({next: 8}; $font[$line[$i]] as $glyph
            | ($glyph.kerning[$line[$i + 1] // " " | explode[0] | tostring] // 0) as $kerning
            | {x: .next, next: (.next + ($glyph.advance + $kerning | round)), $glyph};
            . as {$x, $glyph} | $glyph.rows | paths(. == 1) | "\($x + $glyph.left + .[1]) \($top + $glyph.top + .[0])")' |
        awk '{ lit[$1, $2] = 1; if ($1 > right) right = $1; if ($2 > bottom) bottom = $2 }
            END {
                print "P1", right + 8, bottom + 8
                for (y = 0; y < bottom + 8; y++) for (x = 0; x < right + 8; x++) print ((x, y) in lit)
            }'
}

# The edit distance between two texts.
count_errors() {
    A=$1 B=$2 awk 'BEGIN {
        a = ENVIRON["A"]; b = ENVIRON["B"]
        for (j = 0; j <= length(b); j++) above[j] = j
        for (i = 1; i <= length(a); i++) {
            row[0] = i
            for (j = 1; j <= length(b); j++) {
                row[j] = above[j - 1] + (substr(a, i, 1) != substr(b, j, 1))
                if (above[j] + 1 < row[j]) row[j] = above[j] + 1
                if (row[j - 1] + 1 < row[j]) row[j] = row[j - 1] + 1
            }
            for (j = 0; j <= length(b); j++) above[j] = row[j]
        }
        print above[length(b)]
    }'
}

one_line() {
    tr -s '[:space:]' ' ' | sed 's/^ //; s/ $//'
}

# misread TEXT: the errors in what tesseract reads from the picture on standard input.
misread() {
    pnmtopng >page.png
    count_errors "$1" "$(OMP_THREAD_LIMIT=1 tesseract page.png - --psm 6 2>tesseract.messages | one_line)"
}

# report_legibility CONVERTER HEIGHT
report_legibility() {
    local font wanted smooth=0 square=0 columns=0 widest=0 width
    wanted=$(one_line <"$SOURCE/bench/sentences.txt")
    for font in "${LEGIBILITY_FONTS[@]}"; do
        "glyphs_by_$1" "$(find /usr/share/fonts -name "$font" | sort | sed -n 1p)" "$2" >font.json
        set_sentences "$2" <font.json >page.pbm
        smooth=$((smooth + $(pamdepth -quiet 255 page.pbm | pamscale -filter=triangle 3 | misread "$wanted")))
        square=$((square + $(pamenlarge 3 page.pbm | misread "$wanted")))
        width=$(jq '[.[].advance] | add | round' font.json)
        columns=$((columns + width))
        widest=$((width > widest ? width : widest))
    done
    awk -v title="$1, $2 dots" -v smooth=$smooth -v square=$square -v characters=${#wanted} \
        -v fonts=${#LEGIBILITY_FONTS[@]} -v columns=$columns -v widest=$widest -v cells=$((95 * $2 / 2)) 'BEGIN {
        printf "  %-42s %9.1f%% %9.1f%% %7.3f %7.3f\n", title, 100 - 100 * smooth / characters / fonts,
            100 - 100 * square / characters / fonts, columns / fonts / cells, widest / cells
    }'
}

bench_legibility() {
    local height
    printf '\n%-44s %10s %10s %7s %7s\n' 'Ten fonts: characters read; size over cells' smoothed square mean largest
    for height in 16 24; do
        report_legibility vfdflash $height
        if command -v lv_font_conv >/dev/null; then
            report_legibility lv_font_conv $height
        else
            echo "  lv_font_conv is not on PATH, so it is not compared; Debian has no package of it"
        fi
    done
}
