#!/usr/bin/env bash
# vfdflash check, the operator's look at what is stored.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

written_unit() {
    product a 1 2400
    vfdflash write -q a.vfdimg --port sim:unit.sim
}

test_the_operator_decides() {
    written_unit
    expect_exit 0 vfdflash check a.vfdimg --port sim:unit.sim --werror <<<$'y\n\nYes\ny'
    expect_text stdout "1 of 3: picture logo, part 1 of 2" "3 of 3: boot macro" "▀" \
        "3 pages looked right"
    expect_no_text stdout verified
    expect_exit 4 vfdflash check a.vfdimg --port sim:unit.sim <<<$'y\nn\ny'
    expect_text stderr "picture logo, part 2 of 2 looks wrong"
    expect_exit 5 vfdflash check a.vfdimg --port sim:unit.sim <<<$'y\n\n\n'
    expect_text stdout "unfinished, after 1 of 3 pages"
    expect_holds unit.sim a
}

test_pictures_are_drawn_from_the_flash() {
    product a 1 64
    expect_exit 0 vfdflash check a.vfdimg --only logo --hold 1s --port file:out.bin
    expect_text stdout "1 page shown"
    [[ $(hex out.bin) == *"1B 5C 46 31 00 00 08"* && $(hex out.bin) != *"$(hex a.bin)"* ]]
    expect_exit 1 vfdflash check a.vfdimg --only lgoo --port file:out.bin
    expect_text stderr "The nearest is 'logo'"
}

test_a_sheet_needs_no_unit() {
    product a 1 64
    expect_exit 0 vfdflash check a.vfdimg --preview pages.png
    pngtopnm pages.png >/dev/null
    expect_exit 2 vfdflash check a.vfdimg
}

test_the_log_gets_the_verdict() {
    numbered_product a
    local check=(vfdflash check a.vfdimg --port sim:unit.sim --log log --set serial=41 --tag by=kim)
    vfdflash write -q a.vfdimg --port sim:unit.sim --log log --set serial=41
    expect_exit 0 "${check[@]}" <<<$'y\ny'
    expect_exit 5 "${check[@]}" <<<y
    expect_exit 0 "${check[@]}" --hold 0s
    expect_exit 4 "${check[@]}" <<<$'n\nq'
    expect_equal "$(jq -r '"\(.command)/\(.result)/\(.visual)"' log | xargs)" \
        "write/confirmed/null check/looks-right/right check/unchecked/null check/unchecked/null check/looks-wrong/wrong"
    expect_equal "$(tail -n 1 log | jq -c '[.values, .tags, .error]')" \
        '[{"serial":"41"},{"by":"kim"},"picture logo looks wrong"]'
    expect_exit 1 vfdflash check a.vfdimg --port sim:unit.sim --set serail=41
    expect_text stderr "The nearest is 'serial'"
}

test_the_boot_page_has_the_units_own_text() {
    numbered_product a
    product fixed 1 64 'text "41" at 0,0'
    vfdflash check a.vfdimg --only boot --set serial=41 --preview own.png
    vfdflash check a.vfdimg --only boot --preview sample.png
    vfdflash check fixed.vfdimg --only boot --preview fixed.png
    cmp own.png fixed.png
    expect_exit 1 cmp own.png sample.png
}

test_messages_proportional_fonts_and_fields() {
    printf '%s\n' id,en,de 'refill,Refill water,Wasser nachfüllen' ok,OK,Gut >ui.csv
    printf '%s\n' 'field serial at 0,0 width 200 font title' 'wait 1s' >boot.vfm
    printf '%s\n' 'fonts: {title: {file: DejaVuSans.ttf, height: 20, chars: "0123456789iW"}}' \
        'messages: {ui: {file: ui.csv, font: DejaVuSans.ttf, ys: 2}}' \
        'macro: {file: boot.vfm, run: boot}' >a.yaml
    vfdflash build -q a.yaml -o a.vfdimg
    vfdflash write -q a.vfdimg --port sim:unit.sim --set serial=Wi41
    expect_exit 0 vfdflash check a.vfdimg --port sim:unit.sim --hold 0s --werror
    expect_text stdout "1 of 3: messages ui" "2 of 3: font title" "3 of 3: boot macro"
    local name
    for name in ui:ui ok:ui refill_de:ui title:title boot:boot; do
        start_sim unit --preview "${name%:*}.png"
        expect_exit 0 vfdflash check a.vfdimg --port "$PORT" --only "${name%:*}" --hold 0s --set serial=Wi41
        stop_sim
        expect_text stdout "1 page shown"
        cmp "${name%:*}.png" "${name#*:}.png"
    done
    echo 'text "Wi41" at 0,0 font title' >same.vfm
    vfdmacro same.vfm --image a.vfdimg --preview same.png
    cmp boot.png same.png
}

test_other_modules() {
    product_for gp1202b02c
    vfdflash write -q gp1202b02c.vfdimg --port sim:unit.sim --accept-unconfirmed
    expect_exit 0 vfdflash check gp1202b02c.vfdimg --port sim:unit.sim --hold 1s --werror
    product_for gp1219a01a
    expect_exit 1 vfdflash check gp1219a01a.vfdimg --port sim:other.sim
    expect_text stderr "stores nothing"
}

test_a_serial_number_that_the_log_lacks_gets_a_note() {
    numbered_product a
    vfdflash write -q a.vfdimg --port sim:unit.sim --set serial=01 --log log
    expect_exit 4 vfdflash check a.vfdimg --port sim:unit.sim --set serial=01 --log log <<<n
    expect_no_text stderr "no unit with"
    expect_exit 4 vfdflash check a.vfdimg --port sim:unit.sim --set serial=10 --log log <<<n
    expect_text stderr "no unit with serial '10' was written"
}

run_tests
