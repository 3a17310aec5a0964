#!/usr/bin/env bash
# Make and Ninja rebuild when an input changes, and only then.
# shellcheck source=../packaging/builds.sh
source "$(dirname "$0")/builds.sh"

# check_tools BUILDER: each tool, with its inputs in a directory whose name needs every escape.
check_tools() {
    local tool input directory="my art #1 \$HOME"
    make_inputs "$directory"
    for tool in "${TOOLS[@]}"; do
        rm -f out.* .ninja_*
        choose_run "$tool" "$directory"
        make_project "$1"
        expect_exit 0 "$1"
        expect_idle out.h "$1"
        for input in "${INPUTS[@]}"; do
            changed "$directory/$input"
            expect_rebuild out.h "$1" out.h
        done
        changed "$directory/unused.png"
        expect_idle out.h "$1"
    done
}

test_make() {
    check_tools make
}

test_ninja() {
    check_tools ninja
}

test_ninja_with_its_own_log_of_dependencies() {
    NINJA_SETTING=' deps = gcc\n' check_tools ninja
}

test_a_header_that_is_asked_for_alone_is_rebuilt() {
    make_inputs in
    choose_run vfdflash in
    make_project make
    expect_exit 0 make out.h
    changed in/cup.png
    expect_rebuild out.h make out.h
}

test_a_deleted_input_is_reported_by_the_tool() {
    local builder tool
    make_inputs in
    for builder in make ninja; do
        for tool in "${TOOLS[@]}"; do
            rm -f out.*
            choose_run "$tool" in
            make_project "$builder"
            "$builder" >/dev/null
            mv "in/${INPUTS[-1]}" aside
            if "$builder" >log 2>&1; then fail "$builder passed without ${INPUTS[-1]}"; fi
            expect_text log "cannot read 'in/${INPUTS[-1]}'"
            mv aside "in/${INPUTS[-1]}"
            expect_exit 0 "$builder"
        done
    done
}

test_inputs_with_odd_names_can_change_and_be_renamed() {
    local builder name
    RUN=(vfdflash build product.yaml -o out.vfdimg --depfile out.d) OUTPUTS=(out.vfdimg)
    for builder in make ninja; do
        make_project "$builder"
        for name in plain 'a b' 'a#b' "a\$b" 'logo (1)' 'a[1]' 'my%20logo' 12:30 ロゴ; do
            rm -f out.*
            cp "$SOURCE/assets/art/cup.png" "$name.png"
            echo "bitmaps: {cup: '$name.png'}" >product.yaml
            expect_exit 0 "$builder"
            expect_idle out.vfdimg "$builder"
            changed "$name.png"
            expect_rebuild out.vfdimg "$builder"
            mv "$name.png" renamed.png
            echo 'bitmaps: {cup: renamed.png}' >product.yaml
            changed product.yaml
            expect_rebuild out.vfdimg "$builder"
        done
    done
}

test_an_output_with_an_odd_name() {
    local builder name="a #\$.bin"
    cp "$SOURCE/assets/art/cup.png" .
    cat >Makefile <<'END'
a\ \#$$.bin: ; vfdbmp cup.png -o '$@' --depfile out.d
-include out.d
END
    cat >build.ninja <<'END'
rule run
  command = vfdbmp cup.png -o $out --depfile out.d
  depfile = out.d
build a$ #$$.bin: run
END
    for builder in make ninja; do
        expect_exit 0 "$builder"
        changed cup.png
        expect_rebuild "$name" "$builder"
    done
}

test_a_name_that_no_depfile_can_hold_is_refused() {
    cp "$SOURCE/assets/art/cup.png" 'a;b.png'
    expect_exit 1 vfdbmp 'a;b.png' -o out.bin --depfile out.d
    expect_text stderr "'a;b.png' cannot be written in a dependency file" Rename
    expect_missing out.bin
}

run_tests
