# shellcheck shell=bash
# Converting pictures.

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
