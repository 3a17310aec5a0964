#!/usr/bin/env bash
# The examples build firmware that draws what they say, and keep it up to date.
# shellcheck source=../packaging/builds.sh
source "$(dirname "$0")/builds.sh"

copy_examples() {
    mkdir 'my work'
    tar -C "$SOURCE" --exclude=build -c assets examples | tar -C 'my work' -xm
    cd "my work/examples/$1" || return
}

# expect_display: what the firmware sends looks as the same words do in a script.
expect_display() {
    printf '%s\n' clear 'show logo at 0,8' 'text "93°C" at 192,8 font digits' \
        'text "Ready" at 0,48 font body' >expected.vfm
    vfdmacro -q expected.vfm --image build/crema.vfdimg --preview expected.png
    build/firmware >sent.bin
    vfdmacro -q --disassemble sent.bin --image build/crema.vfdimg --preview sent.png
    cmp expected.png sent.png
}

# check_example BUILD_COMMAND...
check_example() {
    expect_exit 0 "$@"
    expect_display
    expect_idle build/firmware "$@"

    # A narrower logo moves the other assets, so firmware with the old header would draw garbage.
    cp ../../assets/art/{cup,logo}.png
    changed ../../assets/art/logo.png
    expect_rebuild build/firmware "$@"
    expect_display
}

test_make() {
    copy_examples make
    check_example make -j2
    serve_module
    expect_exit 0 make flash PORT="$PORT"
    grep -qw confirmed stdout stderr
}

# check_cmake GENERATOR
check_cmake() {
    copy_examples cmake
    serve_module
    expect_exit 0 cmake -B build -G "$1" -DPORT="$PORT"
    check_example cmake --build build -j2
    expect_exit 0 cmake --build build --target flash
    grep -qw confirmed stdout stderr
}

test_cmake_with_make() {
    check_cmake 'Unix Makefiles'
}

test_cmake_with_ninja() {
    check_cmake Ninja
}

# The host's compiler replaces a board's: with no C library, and unable to link a program.
test_cross_compiling() {
    copy_examples cmake
    mkdir sysroot
    cat >board.cmake <<'END'
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_FLAGS_INIT "-ffreestanding -nostdlib")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_CROSSCOMPILING_EMULATOR false)
set(CMAKE_FIND_ROOT_PATH "${CMAKE_CURRENT_LIST_DIR}/sysroot")
foreach(kind INCLUDE LIBRARY PACKAGE PROGRAM)
    set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()
END
    expect_exit 0 cmake -B build -G Ninja --toolchain board.cmake \
        -DCMAKE_MAKE_PROGRAM="$(command -v ninja)" -DCMAKE_C_COMPILER="$(command -v gcc)" \
        -DCMAKE_AR="$(command -v ar)" -DCMAKE_RANLIB="$(command -v ranlib)"
    expect_exit 0 cmake --build build
    nm build/libdisplay.a >symbols
    expect_text symbols 'T display_ready'
    expect_missing build/firmware
    expect_exit 0 vfdflash info build/crema.vfdimg
}

test_arduino() {
    copy_examples arduino/volume
    expect_exit 0 make -j2
    expect_no_text stderr volume.ino
    avr-size build/volume.elf | awk 'NR == 2 { exit !($1 + $2 <= 16384 && $2 + $3 <= 512) }'
    expect_idle build/volume.hex make
}

run_tests
