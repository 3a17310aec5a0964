#!/usr/bin/env bash
# A run that fails, is killed or fills the disk leaves the old outputs as they were.
# shellcheck source=../packaging/builds.sh
source "$(dirname "$0")/builds.sh"

# for_each_tool FUNCTION: calls it in a directory that holds old outputs, of which ../old is a copy.
for_each_tool() {
    local tool output
    make_inputs in
    for tool in "${TOOLS[@]}"; do
        rm -rf old new out
        mkdir old new
        choose_run "$tool" ../in
        (cd new && "${RUN[@]}")
        FILES=("${OUTPUTS[@]}" out.d)
        for output in "${OUTPUTS[@]}"; do
            echo "the old $output" >"old/$output"
        done
        cp new/out.d old
        cp -r old out
        cd out
        "$1"
        cd ..
    done
}

# expect_old [DIFF_OPTION...]
expect_old() {
    diff -r --exclude='std???' "$@" ../old .
}

with_fault() {
    env LD_PRELOAD="$IO_FAULT_LIBRARY" "$@"
}

damage_each_input() {
    local input
    for input in "${INPUTS[@]}"; do
        mv "../in/$input" ../aside
        unhex 00 FF 00 FE 80 >"../in/$input"
        expect_exit 1 "${RUN[@]}"
        expect_text stderr "$input"
        expect_old
        mv ../aside "../in/$input"
    done
}

test_bad_input() {
    for_each_tool damage_each_input
}

fill_the_disk() {
    local file status=0
    for file in $(seq ${#FILES[@]}); do
        expect_exit 1 with_fault IO_FAULT_FULL="$file" "${RUN[@]}"
        expect_text stderr 'No space left on device' 'Free some space'
        expect_old
    done
    (ulimit -f 0 && "${RUN[@]}" 2>&1) | cat >stderr || status=$?
    expect_equal "$status" 1
    expect_text stderr 'File too large'
    expect_old
}

test_a_full_disk() {
    for_each_tool fill_the_disk
    expect_exit 1 vfdbmp in/cup.png -o /dev/full
    expect_text stderr 'No space left on device'
}

kill_while_writing() {
    local file
    for file in $(seq ${#FILES[@]}); do
        expect_exit 137 with_fault IO_FAULT_KILL="$file" "${RUN[@]}"
        expect_old --exclude='.vfd-*.tmp'
    done
}

test_killed_while_writing() {
    for_each_tool kill_while_writing
}

# Each file is whole, old or new, and the next build makes all of them new.
kill_while_renaming() {
    local builder count file
    for builder in make ninja; do
        make_project "$builder"
        for count in $(seq ${#FILES[@]}); do
            expect_exit 0 "$builder"
            cp ../old/* .
            changed "../in/${INPUTS[0]}"
            expect_exit 137 with_fault IO_FAULT_RENAME="$count" "${RUN[@]}"
            for file in "${FILES[@]}"; do
                cmp -s "$file" "../old/$file" || cmp "$file" "../new/$file"
            done
            expect_exit 0 "$builder"
            for file in "${FILES[@]}"; do
                cmp "$file" "../new/$file"
            done
        done
    done
}

test_killed_between_two_outputs() {
    for_each_tool kill_while_renaming
}

# 5 pictures of 7,000 columns of 8 bytes and one of 7,500 are 340,000 bytes; 4 sectors hold 262,144.
test_assets_that_do_not_fit() {
    local builder n
    RUN=(vfdflash build product.yaml -o out.vfdimg --header out.h --depfile out.d)
    OUTPUTS=(out.vfdimg out.h)
    for n in 1 2 3 4 5 6; do
        pgmnoise -randomseed "$n" $((n == 6 ? 7500 : 7000)) 64 | pnmtopng >"$n.png"
    done
    for builder in make ninja; do
        make_project "$builder"
        echo 'bitmaps: {a: 1.png}' >product.yaml
        expect_exit 0 "$builder"
        cat out.* >before
        echo 'bitmaps: {a: 1.png, b: 2.png, c: 3.png, d: 4.png, e: 5.png, f: 6.png}' >product.yaml
        changed product.yaml
        for n in 1 2; do
            if "$builder" >log 2>&1; then fail "$builder passed on run $n"; fi
            expect_text log '77,856 more than the 262,144' "The largest are 'f' (60,000), 'a' (56,000)"
            cat out.* | cmp - before
        done
        rm out.*
    done
}

run_tests
