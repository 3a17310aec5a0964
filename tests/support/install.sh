#!/usr/bin/env bash
# install.sh SOURCE BUILD PREFIX: the plain CMake way in, with cmocka and umockdev out of the picture.
set -euo pipefail
cmake -S "$1" -B "$2" -G Ninja -DBUILD_TESTING=OFF -DVFD_WERROR=ON -DCMAKE_INSTALL_PREFIX="$3"
cmake --build "$2"
rm -rf "$3"
cmake --install "$2"
