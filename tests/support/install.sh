#!/usr/bin/env bash
# install.sh SOURCE BUILD PAGE PREFIX: builds the tools as the package has them, and installs them.
set -euo pipefail
"$1/packaging/build-for-debian.sh" "$2" "$3" -DVFD_WERROR=ON -DCMAKE_INSTALL_PREFIX="$4"
rm -rf "$4"
cmake --install "$2"
