#!/usr/bin/env bash
# Released manifests and scripts give the same bytes, and released images stay usable.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

# contents IMAGE: a checksum of each entry that reaches the module or the firmware.
contents() {
    local entry
    for entry in $(unzip -Z1 "$1" | grep -v -e '^index\.json$' -e '^source-'); do
        echo "$entry $(unzip -p "$1" "$entry" | cksum)"
    done
}

# A thumbnail's name and checksum depend on the PNG encoder.
STABLE='del(.bitmaps[].thumbnail) | .files |= with_entries(select(.key | startswith("source-") | not))'

test_a_rebuild_gives_format_1_and_the_same_bytes() {
    local module old
    for module in "${MODULES[@]}"; do
        old=$EXPECTED/$module.vfdimg
        expect_exit 0 vfdflash build "$INPUTS/$module.yaml" -o "$module.vfdimg" --werror
        record "$module.vfdimg"
        expect_equal "$(contents "$module.vfdimg")" "$(contents "$old")"
        unzip -p "$module.vfdimg" index.json | jq -c "$STABLE" >"$module-index.json"
        expect_equal "$(jq .format "$module-index.json")" 1
        expect_fields "$module-index.json"
        expect_exit 0 vfdflash diff "$old" "$module.vfdimg" --werror
        expect_exit 0 vfdflash build "$INPUTS/$module.yaml" -o kept.vfdimg --keep-layout "$old" --werror
        expect_equal "$(contents kept.vfdimg)" "$(contents "$old")"
    done
}

test_fitted_assets_keep_their_sizes_and_cells() {
    expect_exit 0 vfdflash build "$INPUTS/fitted.yaml" -o fitted.vfdimg --werror
    vfdflash info fitted.vfdimg --json | jq -c '{format, "module": .module, sectors,
        bitmaps: .bitmaps | map_values({width, height, ys, ms: [.frames[]?.ms]}),
        fonts: .fonts | map_values({width, height, store, characters: [.glyphs[].character]}),
        place: .bitmaps.label | {sector, address}}' >fitted.json
    expect_fields fitted.json
}

test_released_images_open() {
    local module old
    for module in "${MODULES[@]}"; do
        old=$EXPECTED/$module.vfdimg
        vfdflash info "$old" --json | jq -c "$STABLE" >"$module-index.json"
        expect_fields "$module-index.json"
        expect_exit 0 vfdflash preview "$old" --screen common -o "$module.png"
        expect_equal "$(hex -N4 "$module.png")" '89 50 4E 47'
        expect_exit 0 vfdflash preview "$old" --screen common
        expect_text stdout █
    done
    old=$EXPECTED/gp1212a02a.vfdimg
    expect_exit 0 vfdflash info "$EXPECTED/gp1202b02c.vfdimg"
    expect_text stdout 'Packing saves'
    expect_exit 0 vfdflash preview "$old" -o boot.gif --time 300ms
    expect_equal "$(head -c 3 boot.gif)" GIF
    expect_exit 0 vfdflash preview "$EXPECTED/gp1202b02c.vfdimg" -o report.html
    expect_text report.html logo
}

test_a_write_stores_the_same() {
    local values=(--set serial=000041 --set lot=12)
    expect_exit 0 vfdflash write "$EXPECTED/gp1212a02a.vfdimg" --port sim:gp1212a02a.sim "${values[@]}"
    expect_released gp1212a02a.sim
    expect_exit 0 vfdflash write "$EXPECTED/gp1202b02c.vfdimg" --port sim:gp1202b02c.sim --accept-unconfirmed
    expect_released gp1202b02c.sim
    expect_exit 0 vfdflash write "$EXPECTED/m202sd16la.vfdimg" --port sim:m202sd16la.sim --read-back --json
    expect_equal "$(jq -r .result stdout)" verified
    expect_exit 1 vfdflash write "$EXPECTED/gp1219a01a.vfdimg" --port sim:no-flash.sim
}

test_the_dry_run_holds_the_sectors() {
    local module sector values=(--set serial=000041 --set lot=12)
    for module in gp1212a02a gp1202b02c; do
        expect_exit 0 vfdflash write "$EXPECTED/$module.vfdimg" --port "file:$module.bin" "${values[@]}"
        unzip -q "$EXPECTED/$module.vfdimg" 'sector*.bin' -d "$module"
        for sector in "$module"/*; do
            [[ $(hex "$module.bin") == *"$(hex "$sector")"* ]] || fail "$module.bin lacks $sector"
        done
        values=()
    done
    expect_exit 0 vfdflash write "$EXPECTED/m202sd16la.vfdimg" --port file:glyphs.bin --json
    expect_equal "$(jq -r .result stdout)" dry-run
    [[ -s glyphs.bin ]] || fail 'the dry run is empty'
}

test_streams_give_the_same_bytes() {
    local module
    for module in "${MODULES[@]}"; do
        expect_exit 0 vfdmacro "$INPUTS/$module-stream.vfm" --module "$module" -o stream.bin
        echo "$module $(hex stream.bin)" >>streams.txt
    done
    expect_released streams.txt
}

run_tests
