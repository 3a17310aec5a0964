# shellcheck shell=bash
# The web page, which is the file VFD_PAGE, in headless Chromium.

bench_page() {
    local action ms round base limit
    pngtopam -alphapam "$SOURCE/assets/art/logo.png" |
        pamscale -quiet -filter=triangle -xsize=4096 -ysize=1024 | pamtopng >page-logo.png
    for ((round = 0; round < 10; round++)); do
        sample page-tool 1 vfdbmp -q page-logo.png --height 32 -o -
    done
    base=$(best page-tool 1)
    PYTHONPATH=$SOURCE/tests/page /usr/bin/python3 -B "$SOURCE/bench/page.py" "$VFD_PAGE" page-logo.png >page.times
    heading 'The web page, with a 4096x1024 RGBA logo'
    report 'vfdbmp --height 32' page-tool "$base"
    while read -r action ms; do
        if [[ $action == open ]]; then
            action='open it, with all tiles' limit=1000
        else
            action="change the $action" limit=100
        fi
        awk -v title="$action" -v ms="$ms" -v base="$base" -v limit="$limit" 'BEGIN {
            printf "  %-42s %10.2f %26.3f  %d ms %s\n", title, ms, ms * 1000 / base, limit,
                ms <= limit ? "met" : "MISSED"
        }'
    done <page.times
}
