#!/usr/bin/env bash
# The scripts and manifests that the docs show.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

# extract KIND: each ```KIND block of the docs, as PAGE-LINE.KIND in the current directory.
extract() {
    awk -v kind="$1" '
        /^```/ { file = "" }
        file { print > file }
        $1 == "```" kind { page = FILENAME; gsub(/.*\/|\.md$/, "", page); file = page "-" FNR "." kind }
    ' "$SOURCE/README.md" "$SOURCE"/docs/*.md
}

# A script is for the sample product of the module that its first line names, or else of the default.
test_scripts_assemble() {
    local script module
    extract vfm
    echo 'brightness 50%' >common.vfm
    for script in *-*.vfm; do
        module=$(head -n 1 "$script" | grep -oE 'GP12[0-9A-Z]+|M202SD16LA' || echo gp1212a02a)
        [[ -e $module.vfdimg ]] || vfdflash build -q "$SOURCE/assets/${module,,}/product.yaml" -o "$module.vfdimg"
        expect_exit 0 vfdmacro "$script" --image "$module.vfdimg" --werror --preview -
    done
}

test_manifests_build() {
    local manifest
    cp -r "$SOURCE/assets" .
    cd assets/gp1212a02a
    extract yaml
    for manifest in *-*.yaml; do
        expect_exit 0 vfdflash build "$manifest" -o product.vfdimg --header assets.h --werror
    done
}

run_tests
