#!/usr/bin/env bash
# bundle.sh ESBUILD CONVERTER.wasm VERSION OUTPUT: puts the whole page into one HTML file.
set -euo pipefail
shopt -u patsub_replacement # an & in the script is only text
here=$(dirname "$0")

# The Content-Security-Policy allows only the script that has this hash. Styles cannot be limited
# in that way, because the policy also applies to those in an SVG file that the page parses.
hash_of() {
    printf 'sha256-%s' "$(printf '%s' "$1" | sha256sum | cut -c -64 | tr a-f A-F | basenc -d --base16 | base64)"
}

script=$("$1" "$here/src/main.js" --bundle --minify --target=es2020 --log-level=warning \
    --loader:.wasm=binary "--alias:converter.wasm=$2")
style=$("$1" "$here/style.css" --minify --log-level=warning)

page=$(<"$here/index.html")
page=${page/@VERSION@/$3}
page=${page/@SCRIPT_HASH@/$(hash_of "$script")}
page=${page/@STYLE@/$style}
page=${page/@SCRIPT@/$script}
printf '%s\n' "$page" >"$4.tmp"
mv "$4.tmp" "$4"
