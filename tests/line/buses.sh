#!/usr/bin/env bash
# I2C and SPI, through the real system calls.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

test_i2c_is_never_confirmed() {
    product a 1 800
    vfdflash write -q a.vfdimg --port file:out.bin --no-restart-check
    start_mock i2c
    expect_exit 5 mocked vfdflash write a.vfdimg --port i2c:/dev/i2c-0
    expect_text stdout "sent, unconfirmed"
    expect_bytes out.bin "$(cat 0.wire)"
    expect_exit 3 mocked vfdflash write a.vfdimg --port i2c:/dev/i2c-0 --port ./missing
    expect_exit 0 mocked vfdflash write a.vfdimg --port i2c:/dev/i2c-0@70 --accept-unconfirmed --json
    expect_equal "$(jq -c '[.result, .firmware]' stdout)" '["unconfirmed",null]'
    expect_exit 5 mocked vfdflash write a.vfdimg --port i2c:/dev/i2c-0 --recover --werror
    expect_text stderr "--recover does nothing" "off and on"
    expect_exit 3 mocked vfdflash probe --port i2c:/dev/i2c-0
    stop_mock
    expect_holds 0.sim a
}

test_i2c_with_no_module_or_an_unplugged_one() {
    product a 1 800
    start_mock i2c,dies-after=30,errno=121 # EREMOTEIO, which may come after some bytes
    expect_exit 3 mocked vfdflash write a.vfdimg --port i2c:/dev/i2c-0@0x71
    expect_text stderr "nothing acknowledges address 0x71" "level shifter"
    expect_exit 4 mocked vfdflash write a.vfdimg --port i2c:/dev/i2c-0 --accept-unconfirmed
    expect_text stderr "the link failed: Remote I/O error"
    stop_mock
}

test_i2c_waits_for_a_busy_module() {
    product a 1 800
    vfdflash write -q a.vfdimg --port file:out.bin --no-restart-check
    start_mock i2c,erase=6s
    expect_exit 5 mocked vfdflash write a.vfdimg --port i2c:/dev/i2c-0
    stop_mock
    expect_bytes out.bin "$(cat 0.wire)"
    expect_holds 0.sim a
}

test_i2c_gives_up_at_the_timeout() {
    echo clear >a.vfm
    start_mock i2c,dies-after=3
    expect_exit 4 mocked vfdflash send a.vfm --port i2c:/dev/i2c-0
    expect_text stderr "has not acknowledged its address for 5"
    stop_mock
}

# One glyph, whose rows are 01h to 07h and 10h.
glyph_product() {
    cat >a.bdf <<-END
		STARTFONT 2.1
		FONT -test-rows-medium-r-normal--8-80-75-75-c-50-iso10646-1
		SIZE 8 75 75
		FONTBOUNDINGBOX 5 8 0 0
		STARTPROPERTIES 5
		PIXEL_SIZE 8
		FONT_ASCENT 8
		FONT_DESCENT 0
		CHARSET_REGISTRY "ISO10646"
		CHARSET_ENCODING "1"
		ENDPROPERTIES
		CHARS 1
		STARTCHAR Adieresis
		ENCODING 196
		SWIDTH 600 0
		DWIDTH 5 0
		BBX 5 8 0 0
		BITMAP
		$(printf '%s\n' 08 10 18 20 28 30 38 80)
		ENDCHAR
		ENDFONT
	END
    printf 'module: m202sd16la\nfonts:\n  f: {file: a.bdf, size: 5x8, chars: "Ä"}\n' >a.yaml
    vfdflash build -q a.yaml -o a.vfdimg
}

test_spi_reads_only_on_request() {
    glyph_product
    start_mock spi,module=m202sd16la
    expect_exit 5 mocked vfdflash write a.vfdimg --port spi:/dev/spidev0.0
    xargs <0.wire >pairs
    expect_text pairs "F8 40 FA 01 FA 02 FA 03 FA 04 FA 05 FA 06 FA 07 FA 10"
    expect_no_text pairs FE
    expect_exit 0 mocked vfdflash write a.vfdimg --port spi:/dev/spidev0.0 --read-back
    expect_text stdout "verified in RAM"
    stop_mock
}

test_spi_send_reads_only_on_request() {
    local read
    start_mock spi,module=m202sd16la
    for read in 'FE 00' 'FC 00' 'FF 00'; do
        unhex F8 80 "$read" >a.bin
        expect_exit 1 mocked vfdflash send a.bin --module m202sd16la --port spi:/dev/spidev0.0
        expect_text stderr "5 V" --read-back
    done
    printf '%s\n' 'text "Hi" at 0,0' 'cursor at 0,0' 'query data' 'query data' >a.vfm
    expect_exit 1 mocked vfdflash send a.vfm --module m202sd16la --port spi:/dev/spidev0.0
    expect_equal "$(cat 0.wire)" ""
    expect_exit 0 mocked vfdflash send a.vfm --module m202sd16la --port spi:/dev/spidev0.0 --read-back
    expect_text stderr "read 1 gives 48h" "read 2 gives 69h"
    unhex FA FE >a.bin # FEh as data is not a read
    expect_exit 0 mocked vfdflash send a.bin --module m202sd16la --port spi:/dev/spidev0.0
    stop_mock
}

test_spi_with_a_stuck_data_line() {
    glyph_product
    start_mock spi,module=m202sd16la,stuck
    expect_exit 4 mocked vfdflash write a.vfdimg --port spi:/dev/spidev0.0 --read-back
    expect_text stderr "1Fh came instead of 01h" "level shifter"
    stop_mock
}

test_spi_send_and_links_that_a_module_lacks() {
    echo 'text "Hi" at 1,1' >a.vfm
    start_mock spi,module=m202sd16la
    expect_exit 3 mocked vfdflash send a.vfm --module m202sd16la --port usb
    expect_text stderr "the M202SD16LA has no USB link" "--port spi:"
    expect_exit 0 mocked vfdflash send a.vfm --module m202sd16la --port spi:/dev/spidev0.0
    stop_mock
    expect_equal "$(xargs <0.wire)" "F8 06 F8 0C F8 C1 FA 48 FA 69"
}

run_tests
