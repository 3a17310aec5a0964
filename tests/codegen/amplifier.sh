#!/usr/bin/env bash
# examples/amplifier shows what scripts would, in each language, and breaks no rule of the datasheet.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# expect_display TIME SCRIPT ARGUMENT...
expect_display() {
    local image=(--image build/amplifier.vfdimg --werror --time "$1" --preview -)
    build/amplifier "${@:3}" | vfdmacro --disassemble - --image build/amplifier.vfdimg -o sent.vfm
    vfdmacro sent.vfm "${image[@]}" >firmware.txt
    printf 'stream\nclock set friday 20:15\nclock show at 216,0 size 8x16\n%s\n' "$2" |
        vfdmacro -q - "${image[@]}" >script.txt
    diff firmware.txt script.txt
}

# invert X,Y WxH: statements that invert an area.
invert() {
    printf '%s\n' "bmp-box 1 at $1 size $2" 'bmp-box select 1' 'bmp-box style reverse' 'bmp-box select none'
}

test_the_amplifier() {
    local language title='Dvořák: Symphony No. 9, From the New World'
    tar -C "$SOURCE/examples/amplifier" --exclude=build -c . | tar -xm
    expect_exit 0 make CFLAGS='-Wall -Wextra -Wconversion -Werror'
    for language in en fr es; do
        expect_display 4s "show radio_$language at 0,0
            scroll \"$title\" at 0,16 font title
            show scale at 0,56
            $(invert 0,48 113x8)
            text \"−23.5 dB\" at right,48 font value" "$language" "$title"
    done
    # The highlight has moved from the first row to the second.
    for language in de ru; do
        expect_display 0s "show sound_$language at 0,0
            show bass_$language at 8,16
            show treble_$language at 8,32
            show balance_$language at 8,48
            text \"+2.0 dB\" at 248,16 font value align right
            text \"−1.5 dB\" at 248,32 font value align right
            text \"0.0 dB\" at 248,48 font value align right
            $(invert 0,32 256x16)" "$language"
    done

    echo 'int main(void) { return 0; }' >main.c
    avr-gcc -mmcu=atmega328p -Os -Wall -Wextra -Wconversion -Werror -Ibuild main.c amplifier.c build/assets.c -o avr.elf
    avr-size avr.elf | awk 'NR == 2 { exit !($1 + $2 <= 16384 && $2 + $3 <= 128) }' || fail "$(avr-size avr.elf)"
}

run_tests
