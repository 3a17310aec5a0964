#!/usr/bin/env bash
# find_package(vfdtools) and vfdtools_add_product().
# shellcheck source=../packaging/builds.sh
source "$(dirname "$0")/builds.sh"

# project LINE...: an old project with no compiler, for a 16-bit processor, with the target `art`.
project() {
    printf '%s\n' 'cmake_minimum_required(VERSION 3.10)' 'project(test NONE)' \
        'set(CMAKE_SIZEOF_VOID_P 2)' 'find_package(vfdtools 1.0 REQUIRED)' \
        'add_library(art INTERFACE)' 'add_custom_target(everything ALL)' \
        'add_dependencies(everything art)' "$@" >CMakeLists.txt
}

# check_rebuilds GENERATOR DIRECTORY
check_rebuilds() {
    local input
    make_inputs "$2"
    project "vfdtools_add_product(art [[$2/product.yaml]] KEEP_LAYOUT [[$2/released.vfdimg]])"
    expect_exit 0 cmake -B build -G "$1"
    expect_no_text stderr Warning
    expect_exit 0 cmake --build build
    for input in product.yaml common.vfm released.vfdimg; do
        changed "$2/$input"
        expect_rebuild build/product.vfdimg cmake --build build
    done

    rm build/product_vfdimg.dir/product.h
    expect_rebuild build/product.vfdimg cmake --build build

    mv "$2/cup.png" "$2/mug.png"
    if cmake --build build >log 2>&1; then fail "it passed without cup.png"; fi
    expect_text log "cannot read '$PWD/$2/cup.png'"
    sed -i s/cup.png/mug.png/ "$2/product.yaml"
    expect_rebuild build/product.vfdimg cmake --build build
}

test_rebuilds_with_make() {
    check_rebuilds 'Unix Makefiles' 'my art'
}

test_rebuilds_with_ninja() {
    check_rebuilds Ninja 'my art'
}

# CMake drops these escapes on the way to Ninja, which then builds too often, but never too seldom.
test_odd_names_are_never_stale() {
    local generator name="a #1 \$b.png"
    echo "bitmaps: {cup: '$name'}" >product.yaml
    project 'vfdtools_add_product(art product.yaml)'
    for generator in 'Unix Makefiles' Ninja; do
        cp "$SOURCE/assets/art/cup.png" "$name"
        expect_exit 0 cmake -B "$generator" -G "$generator"
        expect_exit 0 cmake --build "$generator"
        cp "$SOURCE/assets/art/bean.png" "$name"
        changed "$name"
        expect_exit 0 cmake --build "$generator"
        vfdflash build product.yaml -o - | cmp - "$generator/product.vfdimg"
    done
}

test_two_products_with_options_from_another_directory() {
    vfdflash init -q front
    vfdflash init -q rear --module m202sd16la
    echo 'vfdtools_add_product(art product.yaml NAME rear OPTIONS --name back)' >rear/CMakeLists.txt
    project 'add_subdirectory(rear)' \
        'vfdtools_add_product(art front/product.yaml IMAGE line/v1.vfdimg OPTIONS --sectors raw)' \
        'file(GENERATE OUTPUT header CONTENT $<TARGET_PROPERTY:rear_vfdimg,VFD_HEADER>)'
    expect_exit 0 cmake -B build -G Ninja
    expect_exit 0 cmake --build build
    vfdflash build front/product.yaml -o - | cmp - build/line/v1.vfdimg
    vfdflash build rear/product.yaml -o - | cmp - build/rear/rear.vfdimg
    expect_equal "$(stat -c %s build/raw/sector1.bin)" 65536
    expect_text "$(cat build/header)" back_bitmap_logo
}

# check_source GENERATOR LANGUAGE EXTENSION
check_source() {
    vfdflash init -q art
    echo 'vfdtools_add_product(one product.yaml NAME front SOURCE INSTALLER)
        vfdtools_add_product(shared product.yaml NAME rear SOURCE)' >art/CMakeLists.txt
    printf '%s\n' 'cmake_minimum_required(VERSION 3.10)' "project(test $2)" \
        'find_package(vfdtools 1.0 REQUIRED)' "add_executable(one one.$3)" 'add_library(shared INTERFACE)' \
        "add_executable(two two.$3)" 'target_link_libraries(two shared)' 'add_subdirectory(art)' >CMakeLists.txt
    printf '#include "front.h"\nstatic front_port port;\nint main(void) { return front_install(&port); }\n' >"one.$3"
    printf '#include "rear.h"\nint main(void) { return (int)rear_width_of(&rear_bitmap_logo); }\n' >"two.$3"
    expect_exit 0 cmake -B build -G "$1"
    expect_no_text stderr 'Warning (dev)'
    expect_exit 0 cmake --build build
    expect_exit 0 build/one
    echo "bitmaps: {logo: '$SOURCE/assets/art/cup.png'}" >art/product.yaml
    changed art/product.yaml
    expect_rebuild build/two cmake --build build
    expect_exit 16 build/two
}

test_source_and_installer_in_c_with_make() {
    check_source 'Unix Makefiles' C c
}

test_source_and_installer_in_cpp_with_ninja() {
    check_source Ninja CXX cpp
}

# expect_refusal MESSAGE LINE...
expect_refusal() {
    project "${@:2}"
    expect_exit 1 cmake -B build -G Ninja
    tr -s ' \n' ' ' <stderr >message
    expect_text message "$1"
}

test_mistakes() {
    local good='vfdtools_add_product(art product.yaml)'
    expect_refusal "there is no target 'arts'" 'vfdtools_add_product(arts product.yaml)'
    expect_refusal "cannot use 'HEADER;a.h'" 'vfdtools_add_product(art product.yaml HEADER a.h)'
    expect_refusal "cannot use 'NAME'" 'vfdtools_add_product(art product.yaml NAME)'
    expect_refusal 'SOURCE needs a compiler' 'vfdtools_add_product(art product.yaml SOURCE)'
    expect_refusal 'Give a NAME' 'vfdtools_add_product(art "my product.yaml")'
    expect_refusal "there is a product 'product' already" "$good" "$good"
    expect_refusal 'compatible with requested version "2"' 'find_package(vfdtools 2 REQUIRED)'
}

run_tests
