#!/usr/bin/env bash
# The same bytes on any number of cores, and whatever the environment says.
# shellcheck source=SCRIPTDIR/dots.sh
source "$(dirname "$0")/dots.sh"

test_threads_and_surroundings_change_nothing() {
    local set first
    first=$(taskset -cp $$ | sed 's/.*: //; s/[-,].*//')
    for set in 'VL-Gothic-Regular.ttf --size 16x16 --range U+20-U+7E,U+4E00-U+6FFF' \
        'DejaVuSans.ttf --size 12x24 --range U+20-U+7FF' 'DejaVuSans.ttf --size 6x8 --range U+20-U+52F'; do
        read -ra set <<<"$set"
        vfdfont -q "${set[@]}" --skip-missing -o all.bin 2>all.txt
        LC_ALL=C FREETYPE_PROPERTIES=truetype:interpreter-version=40 \
            taskset -c "$first" vfdfont -q "${set[@]}" --skip-missing -o one.bin 2>one.txt
        cmp all.bin one.bin
        cmp all.txt one.txt
    done
}

run_tests
