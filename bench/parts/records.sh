# shellcheck shell=bash
# A station whose log is long.

# scan_units NAME LOG COUNT: a run with that many new serial numbers, on a copy of the log.
scan_units() {
    cp "$2" station.jsonl
    sync station.jsonl
    seq -f N%06g "$3" >scans
    sample "$1" 1 sh -c 'exec vfdflash station -q numbered.vfdimg --port sim:unit.sim --scan serial \
        --log station.jsonl <scans >results 2>&1'
}

bench_records() {
    local records=250000 units=1000 log _
    vfdflash build -q "$SOURCE/assets/gp1212a02a/line.yaml" -o numbered.vfdimg
    vfdflash write -q numbered.vfdimg --port sim:unit.sim --set serial=SERIAL --json |
        awk -v count="$records" -F SERIAL '{ for (i = 0; i < count; i++) print $1 i $2 }' >long.jsonl
    : >empty.jsonl
    for _ in 1 2 3; do
        for log in empty long; do
            scan_units "start-$log" "$log.jsonl" 1
            scan_units "units-$log" "$log.jsonl" $((units + 1))
        done
    done
    for log in empty long; do
        echo "$(($(best "units-$log" 1) - $(best "start-$log" 1)))" \
            "$(($(best "units-$log" 2) - $(best "start-$log" 2)))" \
            "$(best "units-$log" 3)" >"further-$log.times"
    done
    sample jq 1 sh -c 'exec jq .values.serial long.jsonl >serials'
    heading "A station with $records records in its log"
    report 'jq, listing the serial numbers' jq "$(best jq 1)"
    report 'the start and the first unit' start-long "$(best jq 1)" 1
    report "$units further units, with an empty log" further-empty "$(best further-empty 1)"
    report "$units further units" further-long "$(best further-empty 1)" 1.1
}
