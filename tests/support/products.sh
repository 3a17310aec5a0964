# shellcheck shell=bash
# For shell tests that build small products of their own.
# shellcheck source=harness.sh
source "$(dirname "${BASH_SOURCE[0]}")/harness.sh"

# columns FILE YS BYTE...: a PNG whose columns are these bytes, with the top dot in D7.
columns() {
    local bytes
    bytes=$(unhex "${@:3}" | wc -c)
    { printf 'P4 %d %d\n' $(($2 * 8)) $((bytes / $2)) && unhex "${@:3}"; } |
        pnminvert | pamflip -transpose | pnmtopng >"$1"
}

# noise FILE WIDTH HEIGHT SEED: a PNG of random dots, which shares no bytes with another.
noise() {
    pgmnoise -randomseed "$4" "$2" "$3" | pgmtopbm -threshold | pnmtopng >"$1"
}

# build [OPTION...]: product.yaml, from standard input, to product.vfdimg.
# shellcheck disable=SC2120 # the options are optional
build() {
    cat >product.yaml
    expect_exit 0 vfdflash build product.yaml -o product.vfdimg "$@"
}

# refuse [OPTION...]: the same, where it must fail and write nothing.
# shellcheck disable=SC2120
refuse() {
    cat >product.yaml
    expect_exit 1 vfdflash build product.yaml -o refused.vfdimg "$@"
    expect_missing refused.vfdimg
}

# fact FILTER [IMAGE]: from the image's index.
fact() {
    vfdflash info "${2:-product.vfdimg}" --json | jq -rc "$1"
}

# expect_part NAME BYTE...: a file in product.vfdimg.
expect_part() {
    unzip -p product.vfdimg "$1" >part.bin
    expect_bytes part.bin "${@:2}"
}

# bitmap_bytes NAME [IMAGE]: the bytes of a bitmap in its sector.
bitmap_bytes() {
    local sector address size
    read -r sector address size < <(fact ".bitmaps.$1 | \"\(.sector) \(.address) \(.width * .ys)\"" "${@:2}")
    unzip -p "${2:-product.vfdimg}" "sector$sector.bin" >sector.bin
    head -c $((address + size)) sector.bin | tail -c "$size"
}
