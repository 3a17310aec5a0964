#!/usr/bin/env bash
# bench.sh [PART...]: measures the tools beside their peers; docs/performance.md has the method.
# The tools and the bench-* programs must be on PATH.
set -euo pipefail
export LC_ALL=C.UTF-8
SOURCE=$(cd "$(dirname "$0")/.." && pwd)
PARTS=(pictures font product write)
servers=() # the simulators that are running

# sample NAME RUNS COMMAND...: adds that many measurements to those of NAME.
sample() {
    bench-measure "${@:2}" >>"$1.times" 2>"$1.messages" || {
        cat "$1.messages" >&2
        return 1
    }
}

# best NAME COLUMN: the least elapsed time (1), processor time (2) or memory (3).
best() {
    cut -d ' ' -f "$2" "$1.times" | sort -n | sed -n 1p
}

heading() {
    printf '\n%-44s %10s %10s %7s %7s  %s\n' "$1" 'elapsed ms' 'CPU ms' 'MB' ratio target
}

# report TITLE NAME BASE [TARGET]: a row, with the ratio of its elapsed time to BASE microseconds.
report() {
    awk -v title="$1" -v elapsed="$(best "$2" 1)" -v cpu="$(best "$2" 2)" -v kib="$(best "$2" 3)" \
        -v base="$3" -v target="${4:-}" 'BEGIN {
        printf "  %-42s %10.2f %10.2f %7.1f %7.3f", title, elapsed / 1000, cpu / 1000,
            kib * 1024 / 1e6, elapsed / base
        if (target) printf "  %.2f %s", target, elapsed / base <= target ? "met" : "MISSED"
        print ""
    }'
}

# picture WIDTH HEIGHT RUNS TARGET
picture() {
    local name=logo$1 round
    pngtopam -alphapam "$SOURCE/assets/art/logo.png" |
        pamscale -quiet -filter=triangle -xsize="$1" -ysize="$2" | pamtopng >"$name.png"
    for ((round = 0; round < 10; round++)); do
        sample "$name-bare" "$3" bench-bare-png "$name.png"
        sample "$name-ours" "$3" vfdbmp -q "$name.png" -o -
        sample "$name-netpbm" 1 bash -o pipefail -c "pngtopam -mix -background=white $name.png |
            ppmtopgm | pamscale -linear -xsize=256 -ysize=64 | pamditherbw -threshold | pamtopnm"
        sample "$name-magick" 1 convert-im6.q16 "$name.png" -background white -alpha remove \
            -scale 256x64 -colorspace gray -threshold 50% -depth 1 gray:-
    done
    local base
    base=$(best "$name-bare" 1)
    heading "$1x$2 RGBA logo to 256x64"
    report 'bare libpng decode' "$name-bare" "$base"
    report 'netpbm pipeline' "$name-netpbm" "$base"
    report ImageMagick "$name-magick" "$base"
    report vfdbmp "$name-ours" "$base" "$4"
}

bench_pictures() {
    local verdict=met
    picture 4096 1024 5 1.3
    (($(best logo4096-ours 3) * 1024 < 16000000)) || verdict=MISSED
    printf '  %-81s %s\n' 'vfdbmp, memory' "16 MB $verdict"
    picture 256 64 100 1.5
}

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

# 8,190 icons of 32 bytes fill four sectors, and as noise they share no bytes.
make_products() {
    local count
    [[ ! -d icons ]] || return 0
    mkdir icons
    pgmnoise -randomseed=1 $((90 * 16)) $((91 * 16)) |
        convert-im6.q16 - -threshold 50% -crop 16x16 +repage icons/%d.png
    for count in 819 8190; do
        {
            printf 'module: gp1212a02a\nbitmaps:\n'
            seq 0 $((count - 1)) | sed 's|.*|  icon&: {file: icons/&.png}|'
        } >"$count.yaml"
    done
}

bench_product() {
    local round count base
    make_products
    for ((round = 0; round < 10; round++)); do
        for count in 819 8190; do
            sample "build$count" 1 vfdflash build -q "$count.yaml" -o product.vfdimg --header product.h
        done
    done
    base=$(best build819 1)
    heading 'A product of 16x16 icons, each a PNG file'
    report '819 icons' build819 "$base"
    report '8,190 icons, filling four sectors' build8190 "$base" 12
}

# write_units COUNT BAUD: writes the full product to that many simulators, each paced as a wire is.
write_units() {
    local unit path ports=()
    for ((unit = 0; unit < $1; unit++)); do
        mkfifo "port$1-$unit"
        vfdflash sim -q --baud "$2" >"port$1-$unit" &
        servers+=($!)
        read -r -t 10 path <"port$1-$unit"
        ports+=(--port "$path")
    done
    sample "write$1" 1 vfdflash write -q full.vfdimg --baud "$2" "${ports[@]}"
    kill "${servers[@]}"
    wait "${servers[@]}"
    servers=()
}

bench_write() {
    local baud=38400 payload=$((8190 * 32))
    local wire=$((payload * 10 * 1000000 / baud))
    make_products
    vfdflash build -q 8190.yaml -o full.vfdimg
    write_units 1 "$baud"
    write_units 16 "$baud"
    heading "A write of $((wire / 1000)) ms of payload at $baud baud"
    report 'vfdflash write, one unit' write1 "$wire" 1.02
    report 'vfdflash write, sixteen units at once' write16 "$wire" 1.05
}

(($#)) || set -- "${PARTS[@]}"
for part in "$@"; do
    [[ " ${PARTS[*]} " == *" $part "* ]] || {
        echo "bench: error: there is no part '$part'; choose from: ${PARTS[*]}" >&2
        exit 2
    }
done
work=$(mktemp -d)
trap 'rm -rf "$work"; ((${#servers[@]} == 0)) || kill "${servers[@]}"' EXIT
cd "$work"
echo "$(nproc) cores of$(grep -m 1 'model name' /proc/cpuinfo | cut -d : -f 2)," \
    "load $(cut -d ' ' -f 1 /proc/loadavg)"
for part in "$@"; do
    "bench_$part"
done
