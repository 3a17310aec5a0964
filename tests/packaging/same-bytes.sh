#!/usr/bin/env bash
# Equal inputs give equal bytes, wherever and whenever they are built.
# shellcheck source=../packaging/builds.sh
source "$(dirname "$0")/builds.sh"

# build_all INPUTS [WRAPPER...]: every kind of output, into the current directory.
build_all() {
    local tool product
    for tool in "${TOOLS[@]}"; do
        mkdir "$tool"
        choose_run "$tool" "$1"
        (cd "$tool" && "${@:2}" "${RUN[@]}" && rm out.d)
    done
    for product in "$1"/assets/*/product.yaml; do
        tool=$(basename "$(dirname "$product")")
        "${@:2}" vfdflash build -q "$product" -o "$tool.vfdimg" --header "$tool.h"
    done
    for product in boot.png boot.gif report.html; do
        "${@:2}" vfdflash preview -q vfdflash/out.vfdimg -o "$product"
    done
    "${@:2}" vfdflash info --json vfdflash/out.vfdimg >info.json
}

test_another_folder_time_locale_and_zone() {
    local other="$WORK/far/away/ünï code"
    make_inputs here/in
    cp -r "$SOURCE/assets" here/in
    mkdir -p "$other" here/out there locales
    cp -r here/in/. "$other"
    find "$other" -exec touch -d 1999-12-31 {} +

    # Turkish has a decimal comma, and an I whose small letter is not i.
    localedef -i tr_TR -f ISO-8859-9 locales/tr_TR
    local elsewhere=(env LOCPATH="$WORK/locales" LC_ALL=tr_TR TZ=XXX-13:45 HOME=/nowhere USER=other
        faketime '2041-07-01 23:59:59')
    expect_equal "$("${elsewhere[@]}" date '+%Y %b %z')" '2041 Tem +1345'

    (cd here/out && TZ=UTC0 build_all "$WORK/here/in")
    (cd there && umask 077 && build_all "$other" "${elsewhere[@]}")
    diff -r here/out there
}

test_relative_and_absolute_paths() {
    local tool directory
    make_inputs in
    for tool in "${TOOLS[@]}"; do
        mkdir -p "$tool"/{relative,absolute}
        for directory in relative:../../in "absolute:$WORK/in"; do
            choose_run "$tool" "${directory#*:}"
            (cd "$tool/${directory%%:*}" && "${RUN[@]}")
        done
        diff -r --exclude=out.d "$tool"/{relative,absolute}
    done
}

run_tests
