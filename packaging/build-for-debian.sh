#!/usr/bin/env bash
# build-for-debian.sh BUILD PAGE [CMAKE_OPTION...]: builds the tools as the Debian package has them,
# with Debian's hardening flags and with the web page PAGE.
set -euo pipefail
source=$(cd "$(dirname "$0")/.." && pwd)

flags() {
    (cd "$source" && DEB_BUILD_MAINT_OPTIONS=hardening=+all dpkg-buildflags --get "$1")
}

cmake -S "$source" -B "$1" -G Ninja --log-level=WARNING -DBUILD_TESTING=OFF \
    -DCMAKE_C_FLAGS="$(flags CPPFLAGS) $(flags CFLAGS)" -DCMAKE_EXE_LINKER_FLAGS="$(flags LDFLAGS)" \
    -DVFD_PAGE="$(realpath "$2")" "${@:3}"
cmake --build "$1"
