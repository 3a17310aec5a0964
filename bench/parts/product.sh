# shellcheck shell=bash
# Building products.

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

# No two texts are equal, and some of them wrap. The larger table nearly fills four sectors.
make_messages() {
    local count
    for count in 12 120; do
        {
            echo id,en,de,ru,ja,ar
            seq $count | sed 's/.*/m&,Check valve &,Ventil & muss geprüft werden,Клапан &,バルブ&を確認,الصمام &/'
        } >"messages$count.csv"
        echo "messages: {ui: {file: messages$count.csv, font: DejaVuSans.ttf, fallback: VL-Gothic-Regular.ttf," \
            'ys: 4, width: 104, wrap: true}}' >"messages$count.yaml"
    done
}

# compare_builds TITLE SMALL SMALL_TITLE LARGE LARGE_TITLE: LARGE.yaml has ten times as much as SMALL.yaml.
compare_builds() {
    local round name base
    for ((round = 0; round < 10; round++)); do
        for name in "$2" "$4"; do
            sample "build-$name" 1 vfdflash build -q "$name.yaml" -o product.vfdimg --header product.h
        done
    done
    base=$(best "build-$2" 1)
    heading "$1"
    report "$3" "build-$2" "$base"
    report "$5" "build-$4" "$base" 12
}

bench_product() {
    make_products
    compare_builds 'A product of 16x16 icons, each a PNG file' \
        819 '819 icons' 8190 '8,190 icons, filling four sectors'
    make_messages
    compare_builds 'Wrapped messages in five languages' messages12 '12 messages' messages120 '120 messages'
}
