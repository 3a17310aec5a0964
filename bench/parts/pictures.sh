# shellcheck shell=bash
# Converting pictures.

# logo_pam WIDTH HEIGHT: the sample logo, to standard output.
logo_pam() {
    pngtopam -alphapam "$SOURCE/assets/art/logo.png" |
        pamscale -quiet -filter=triangle -xsize="$1" -ysize="$2"
}

# picture WIDTH HEIGHT RUNS TARGET
picture() {
    local name=logo$1 round
    logo_pam "$1" "$2" | pamtopng >"$name.png"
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

# against_imagemagick TITLE FILE [OPTION...]: the options are ImageMagick's, for reading it quickly.
against_imagemagick() {
    local round
    for ((round = 0; round < 5; round++)); do
        sample "$2-magick" 1 convert-im6.q16 "${@:3}" "$2" -background white -alpha remove -trim \
            -scale 256x64 -colorspace gray -threshold 50% -depth 1 gray:-
        sample "$2-ours" 1 vfdbmp -q "$2" --height 64 -o -
    done
    heading "$1"
    report ImageMagick "$2-magick" "$(best "$2-magick" 1)"
    report vfdbmp "$2-ours" "$(best "$2-magick" 1)" 1
}

# growth TITLE SMALL LARGE [OPTION...]: the second file holds ten times as much as the first.
growth() {
    local round
    for ((round = 0; round < 5; round++)); do
        sample "$2" 2 vfdbmp -q "$2" "${@:4}" -o -
        sample "$3" 1 vfdbmp -q "$3" "${@:4}" -o -
    done
    heading "$1"
    report "${2%.png}" "$2" "$(best "$2" 1)"
    report "${3%.png}" "$3" "$(best "$2" 1)" 12
}

# mosaic COLUMNS: 32 rows of squares in random colours, each of 8x8 pixels.
mosaic() {
    local seed
    for seed in 1 2 3; do
        pgmnoise -randomseed="$seed" -maxval=1 "$1" 32 | pamdepth 255 >"$seed.pgm"
    done
    rgb3toppm 1.pgm 2.pgm 3.pgm | pamenlarge 8 | pamtopng
}

bench_pictures() {
    local verdict=met
    picture 4096 1024 5 1.3
    (($(best logo4096-ours 3) * 1024 < 16000000)) || verdict=MISSED
    printf '  %-81s %s\n' 'vfdbmp, memory' "16 MB $verdict"
    picture 256 64 100 1.5

    logo_pam 5600 1400 | pamtopng | pngtopam -mix -background=white |
        pnmpad -white -width=6000 -height=4000 | pnmtojpeg -quality=90 >large.jpg
    against_imagemagick '6000x4000 JPEG, --height 64' large.jpg -define jpeg:size=1024x256
    cp "$SOURCE/assets/art/badge.svg" .
    against_imagemagick 'SVG, --height 64' badge.svg
    # vfdbmp renders it at twice its own size, which ImageMagick does only when told to.
    cp badge.svg twice.svg
    against_imagemagick 'SVG, both at 192 dpi' twice.svg -density 192

    logo_pam 2592 648 | pamtopng >1.7-megapixels.png
    logo_pam 8192 2048 | pamtopng >17-megapixels.png
    growth 'ten times the pixels' 1.7-megapixels.png 17-megapixels.png
    mosaic 100 >3200-squares.png
    mosaic 1000 >32000-squares.png
    growth 'ten times the regions' 3200-squares.png 32000-squares.png --ys 8 --width 2000
}
