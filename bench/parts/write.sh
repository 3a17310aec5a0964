# shellcheck shell=bash
# Writing to simulated units.

# write_units COUNT BAUD: writes the full product to that many simulators, each paced as a wire is.
write_units() {
    local unit path ports=()
    for ((unit = 0; unit < $1; unit++)); do
        mkfifo "port$1-$unit"
        vfdflash sim -q --baud "$2" >"port$1-$unit" &
        servers+=($!)
        read -r -t 10 path <"port$1-$unit"
        ports+=(--port "$path")
    done
    sample "write$1" 1 vfdflash write -q full.vfdimg --baud "$2" "${ports[@]}"
    kill "${servers[@]}"
    wait "${servers[@]}"
    servers=()
}

bench_write() {
    local baud=38400 payload=$((8190 * 32))
    local wire=$((payload * 10 * 1000000 / baud))
    make_products
    vfdflash build -q 8190.yaml -o full.vfdimg
    write_units 1 "$baud"
    write_units 16 "$baud"
    heading "A write of $((wire / 1000)) ms of payload at $baud baud"
    report 'vfdflash write, one unit' write1 "$wire" 1.02
    report 'vfdflash write, sixteen units at once' write16 "$wire" 1.05
}
