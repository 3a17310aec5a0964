#!/usr/bin/env bash
# The sample products, with the installed tools.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

MODULES=(gp1212a02a gp1202b02c gp1219a01a m202sd16la)

test_the_demo_flashes_through_a_pty() {
    expect_exit 0 "$SOURCE/assets/demo.sh" demo
    expect_text stdout ': confirmed'
    pngtopam demo/boot.png >boot.ppm
    pamfile boot.ppm >size
    expect_text size PPM
}

test_each_sample_builds_cleanly_and_plays() {
    local module script
    for module in "${MODULES[@]}"; do
        expect_exit 0 vfdflash build "$SOURCE/assets/$module/product.yaml" -o product.vfdimg --werror
        expect_equal "$(fact .module)" "$module"
        expect_exit 0 vfdflash preview product.vfdimg -o report.html --werror
        for script in $(fact '.screens | keys[]'); do
            expect_exit 0 vfdflash preview product.vfdimg --screen "$script"
            expect_text stdout █
            expect_exit 0 vfdflash send "$SOURCE/assets/$module/$script.vfm" --image product.vfdimg \
                --port "file:$script.bin" --werror
        done
    done
}

run_tests
