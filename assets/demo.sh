#!/usr/bin/env bash
# demo.sh DIRECTORY: builds the sample product there, flashes it through a pty, and draws what it shows.
set -euo pipefail
product=$(dirname "$0")/gp1212a02a/product.yaml
out=$1
mkdir -p "$out"
rm -f "$out/unit.sim"

step() {
    printf '\n$ %s\n' "$*"
    "$@"
}

step vfdflash build "$product" -o "$out/crema.vfdimg" --header "$out/crema.h"
step vfdflash info "$out/crema.vfdimg"

# The simulator prints the path of its pseudo-terminal, and serves it at the wire's pace.
exec 3< <(exec vfdflash sim --quiet --baud 38400 --state "$out/unit.sim")
module=$!
trap 'kill "$module"' EXIT
read -r -t 10 port <&3
step vfdflash write "$out/crema.vfdimg" --port "$port" --baud 38400

for preview in boot.png boot.gif report.html; do
    step vfdflash preview "$out/crema.vfdimg" -o "$out/$preview"
done
printf '\nOpen %s, or %s for the whole product.\n' "$out/boot.png" "$out/report.html"
