#!/usr/bin/env bash
# What --source and --installer add to a header, and what they refuse.
# shellcheck source-path=SCRIPTDIR source=firmware.bash
source "$(dirname "$0")/firmware.bash"

# contents_id MANIFEST_LINE...
contents_id() {
    printf '%s\n' "$@" | build --header assets.h
    grep -o 'ASSETS_CONTENTS_ID 0x[0-9A-F]\{8\}' assets.h
}

test_the_contents_id_follows_only_what_the_module_stores() {
    columns a.png 1 01 02 03 04 05 06
    columns b.png 1 01 02 03 04 05 07
    echo clear >a.vfm
    {
        contents_id 'bitmaps: {a: a.png}'
        contents_id 'bitmaps: {a: b.png}'
        contents_id 'bitmaps: {a: {file: a.png, sector: 2}}'
        contents_id 'bitmaps: {a: a.png}' 'fonts: {f: {size: 6x8, glyph: {€: a.png}}}'
        contents_id 'bitmaps: {a: a.png}' 'macro: {file: a.vfm, run: manual}'
        contents_id 'bitmaps: {a: a.png}' 'macro: {file: a.vfm, run: boot}'
    } >ids
    expect_equal "$(sort -u ids | wc -l)" 6
    expect_equal "$(contents_id 'bitmaps: {renamed: a.png}' 'screens: {s: a.vfm}')" "$(head -1 ids)"
}

test_only_the_installer_adds_to_the_port() {
    local module members
    for module in gp1212a02a m202sd16la; do
        members='0, 0, 0'
        [[ $module != m202sd16la ]] || members+=', {0}, {{0}}, 0'
        printf '#include "assets.h"\nassets_port port = {%s};\n' "$members" >port.c
        echo '{}' | build --module $module --header assets.h
        gcc "${STRICT[@]}" -fsyntax-only port.c
        expect_no_text assets.h assets_install
    done
}

test_what_source_and_installer_refuse() {
    expect_exit 1 vfdflash build "$SOURCE/assets/gp1212a02a/line.yaml" --header assets.h --installer
    expect_text stderr "an installer would erase each unit's own 'serial'"
    refuse --module gp1219a01a --header assets.h --installer <<<'{}'
    expect_text stderr 'the GP1219A01A has no flash to install into'
    expect_exit 2 vfdflash build product.yaml -o a.vfdimg --source assets.c
    expect_text stderr '--source needs a header'
    expect_exit 2 vfdflash build product.yaml --header - --source assets.c
    expect_text stderr "cannot include a header called '-'"
    expect_exit 1 vfdflash build product.yaml --header assets.h --source ./assets.h
    expect_missing assets.h
    expect_missing assets.c
}

run_tests
