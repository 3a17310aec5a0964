#!/usr/bin/env bash
# Only the USB link needs hidapi.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

test_the_project_configures_and_compiles_no_user_of_hidapi() {
    local directory
    mkdir packages
    for directory in $(pkg-config --variable pc_path pkg-config | tr : ' '); do
        [[ ! -d $directory ]] ||
            find "$directory" -name '*.pc' ! -name 'hidapi*' -exec cp -n -t packages {} +
    done
    PKG_CONFIG_LIBDIR=$PWD/packages PKG_CONFIG_PATH='' \
        expect_exit 0 cmake -S "$SOURCE" -B build -G Ninja -DBUILD_TESTING=OFF
    expect_text stderr "no USB support"
    expect_text build/build.ninja bin/vfdbmp bin/vfdfont bin/vfdmacro bin/vfdflash usb_unavailable.c
    expect_no_text build/build.ninja libhidapi
    grep -rl 'include <hidapi' "$SOURCE/lib" "$SOURCE/tools" >users
    expect_exit 1 grep -Ff users build/compile_commands.json
}

test_everything_but_usb_works() {
    readelf --dynamic "$(command -v vfdflash_without_usb)" >libraries
    expect_no_text libraries hidapi
    vfdflash_without_usb init -q product
    vfdflash_without_usb build -q product/product.yaml -o a.vfdimg
    expect_exit 0 vfdflash_without_usb write a.vfdimg --port sim:unit.sim
    expect_exit 3 vfdflash_without_usb write a.vfdimg --port usb
    expect_text stderr "built without USB support" libhidapi-dev
    expect_exit 3 vfdflash_without_usb probe --port usb:1-2
    expect_text stderr "built without USB support"
    expect_exit 0 vfdflash_without_usb list
    expect_text stderr "built without USB support"
}

run_tests
