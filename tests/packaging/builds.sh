# shellcheck shell=bash
# What the tests of other people's builds share.
# shellcheck source=harness.sh
source "$(dirname "$0")/../support/harness.sh"

unset MAKEFLAGS MFLAGS MAKELEVEL # of a `make test` around this
# shellcheck disable=SC2034 # for the tests
TOOLS=(vfdbmp vfdfont vfdmacro vfdflash) PREFIX=$(dirname "$(dirname "$(command -v vfdflash)")")
FONTS=/usr/share/fonts/truetype/dejavu

# changed FILE: gives it a time after that of all that was built, however coarse the clock is.
changed() {
    touch "$WORK/.now"
    until [[ $1 -nt $WORK/.now ]]; do
        sleep 0.005
        touch "$1"
    done
}

# expect_idle OUTPUT BUILD_COMMAND...: it succeeds, and leaves the output alone.
expect_idle() {
    local before
    before=$(stat -c %y "$1")
    expect_exit 0 "${@:2}"
    [[ $(stat -c %y "$1") == "$before" ]] || fail "'${*:2}' made $1 again:"$'\n'"$(cat stdout)"
}

# expect_rebuild OUTPUT BUILD_COMMAND...: it makes the output anew, once.
expect_rebuild() {
    local before
    before=$(stat -c %y "$1")
    expect_exit 0 "${@:2}"
    [[ $(stat -c %y "$1") != "$before" ]] || fail "'${*:2}' left $1 as it was"
    expect_idle "$@"
}

# make_inputs DIRECTORY: one input of every kind that a tool can read.
make_inputs() {
    mkdir -p "$1"
    cp "$SOURCE"/assets/art/{cup.png,bean.png,drop.png,steam.gif} "$1"
    cp "$FONTS"/{DejaVuSansMono.ttf,DejaVuSans.ttf} "$1"
    echo 'Ii0é€' >"$1/chars.txt"
    echo 'brightness 100%' >"$1/common.vfm"
    printf '%s\n' 'include "common.vfm"' 'show cup at 0,0' 'wait 1.5s' >"$1/boot.vfm"
    echo 'text "Ii0" at 0,16 font digits' >"$1/idle.vfm"
    cat >"$1/product.yaml" <<'END'
bitmaps:
  cup: cup.png
  steam: steam.gif
  pour: {frames: [bean.png, drop.png]}
  Item: {text: "Grüß", font: DejaVuSans.ttf, ys: 2}
fonts:
  digits: {file: DejaVuSansMono.ttf, size: 8x16, chars-from: chars.txt}
macro: {file: boot.vfm, run: boot}
screens: {idle: idle.vfm}
END
    vfdflash build -q "$1/product.yaml" -o "$1/released.vfdimg"
}

# choose_run TOOL DIRECTORY: sets RUN to a command that reads INPUTS there, and writes OUTPUTS and out.d.
# shellcheck disable=SC2034 # for the tests
choose_run() {
    OUTPUTS=(out.h out.png)
    case $1 in
    vfdbmp)
        INPUTS=(bean.png drop.png)
        RUN=(vfdbmp --frames "$2/bean.png" "$2/drop.png" -o out.h --preview out.png)
        ;;
    vfdfont)
        INPUTS=(DejaVuSansMono.ttf DejaVuSans.ttf chars.txt cup.png)
        RUN=(vfdfont "$2/DejaVuSansMono.ttf" --fallback "$2/DejaVuSans.ttf" --size 16x16 --chars ☃א
            --chars-from "$2/chars.txt" --glyph "U+E000=$2/cup.png" -o out.h --preview out.png)
        ;;
    vfdmacro)
        INPUTS=(boot.vfm common.vfm released.vfdimg)
        RUN=(vfdmacro "$2/boot.vfm" --image "$2/released.vfdimg" -o out.h --preview out.png)
        ;;
    vfdflash)
        INPUTS=(product.yaml {cup,bean,drop}.png steam.gif DejaVuSans{,Mono}.ttf chars.txt
            {boot,common,idle}.vfm released.vfdimg)
        OUTPUTS=(out.vfdimg out.h sector{1,2,3,4}.bin)
        RUN=(vfdflash build "$2/product.yaml" --keep-layout "$2/released.vfdimg"
            -o out.vfdimg --header out.h --sectors .)
        ;;
    esac
    RUN+=(--quiet --depfile out.d)
}

# make_project BUILDER: a Makefile or a build.ninja that runs RUN, and knows no input but by out.d.
make_project() {
    local line=${RUN[*]@Q}
    line=${line//\$/\$\$}
    case $1 in
    make) printf '%s &:\n\t%s\n-include out.d\n' "${OUTPUTS[*]}" "$line" >Makefile ;;
    ninja) printf 'rule run\n command = %s\n depfile = out.d\n%bbuild %s: run\n' \
        "$line" "${NINJA_SETTING:-}" "${OUTPUTS[*]}" >build.ninja ;;
    esac
}

# serve_module: starts a simulated module, and sets PORT to its pseudo-terminal.
serve_module() {
    mkfifo port
    vfdflash sim --quiet >port &
    exec 3<port
    read -r -t 60 PORT <&3
    rm port
}

# expect_working_install PREFIX: the tools there convert an SVG, build the sample product beside
# them, and flash it.
expect_working_install() {
    local tool
    PATH=$1/bin:/usr/bin:/bin
    for tool in "${TOOLS[@]}"; do
        expect_equal "$(command -v "$tool")" "$1/bin/$tool"
        expect_exit 0 "$tool" --version
    done
    expect_exit 0 cmake -S "$1/share/doc/vfdtools/examples/cmake" -B firmware -G Ninja
    expect_text firmware/CMakeCache.txt "vfdtools_DIR:PATH=$1/share/cmake/vfdtools"
    expect_exit 0 cmake --build firmware
    echo '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20"><path d="M4 4h20v10H4z"/></svg>' >bar.svg
    expect_exit 0 vfdbmp bar.svg --height 8 -o bar.bin
    expect_bytes bar.bin "$(printf 'FF %.0s' {1..16})"
    serve_module
    expect_exit 0 vfdflash write firmware/crema.vfdimg --port "$PORT" --json
    expect_equal "$(jq -r .result stdout)" confirmed

    "$PREFIX/bin/vfdflash" build -q "$SOURCE/assets/gp1212a02a/product.yaml" -o usual.vfdimg
    cmp usual.vfdimg firmware/crema.vfdimg
}

# list_files DIRECTORY: what every kind of installation has. That leaves out the web page, the
# package's changelog, the name of the build type, and the .gz of manual pages.
list_files() {
    find "$1" -type f ! -name vfdbmp.html ! -name changelog.gz -printf '%P\n' | sed -E 's/\.gz$//; s/(-targets)-[a-z]+/\1-TYPE/' | sort
}
