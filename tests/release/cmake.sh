#!/usr/bin/env bash
# The CMake package: its targets, and every argument of vfdtools_add_product.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

test_a_released_project_builds() {
    cp -r "$INPUTS" inputs
    cp "$EXPECTED/gp1202b02c.vfdimg" old.vfdimg
    cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.25)
project(firmware C)
find_package(vfdtools 1.0 REQUIRED NO_CMAKE_FIND_ROOT_PATH)

add_executable(firmware inputs/firmware.c)
vfdtools_add_product(firmware inputs/gp1202b02c.yaml NAME assets IMAGE out/line.vfdimg
                     KEEP_LAYOUT old.vfdimg OPTIONS --werror --sectors sectors)
add_library(shared INTERFACE)
vfdtools_add_product(shared inputs/m202sd16la.yaml)

add_custom_target(use ALL
    COMMAND cp $<TARGET_PROPERTY:m202sd16la_vfdimg,VFD_HEADER> copy.h
    COMMAND vfdtools::vfdflash info $<TARGET_PROPERTY:assets_vfdimg,VFD_IMAGE>
    COMMAND vfdtools::vfdbmp --version
    COMMAND vfdtools::vfdfont --version
    COMMAND vfdtools::vfdmacro --version)
add_dependencies(use assets_vfdimg m202sd16la_vfdimg)
END
    expect_exit 0 cmake -S . -B build -G Ninja
    cmake --build build
    build/firmware >gp1202b02c-firmware.txt
    expect_released gp1202b02c-firmware.txt
    expect_text build/copy.h m202sd16la_start
    ls build/out/line.vfdimg build/m202sd16la.vfdimg build/sectors/sector1.bin
}

run_tests
