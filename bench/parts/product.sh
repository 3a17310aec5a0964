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

bench_messages() {
    local round count base
    make_messages
    for ((round = 0; round < 10; round++)); do
        for count in 12 120; do
            sample "messages$count" 1 vfdflash build -q "messages$count.yaml" -o product.vfdimg --header product.h
        done
    done
    base=$(best messages12 1)
    heading 'Wrapped messages in five languages'
    report '12 messages' messages12 "$base"
    report '120 messages' messages120 "$base" 12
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
    bench_messages
}
