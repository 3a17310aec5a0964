/*
 * An Arduino Uno shows the position of a potentiometer on A0 as a volume. It installs the assets
 * in a GP1212A02A by itself. Connect Serial and pin 2 (CTS) through an RS-232 level converter.
 */
#include <Arduino.h>
#include <EEPROM.h>

#include "assets.h" /* `make assets` generates it, and assets.c */

const uint8_t CTS_PIN = 2;
const uint32_t CTS_TIMEOUT_MS = 30000;
const int BAR_Y = 48, BAR_HEIGHT = 16;

static bool is_stalled = false;

/* After a timeout the module may be in the middle of a command, so nothing more is sent. */
static void write_bytes(void *, const uint8_t *bytes, size_t size, int)
{
    for (size_t i = 0; i < size; i++) {
        const uint32_t start = millis();
        while (!is_stalled && digitalRead(CTS_PIN) == HIGH) {
            is_stalled = millis() - start > CTS_TIMEOUT_MS;
        }
        if (is_stalled) {
            return;
        }
        Serial.write(bytes[i]);
        Serial.flush();
    }
}

static void wait_ms(void *, uint32_t ms)
{
    delay(ms);
}

static int read_byte(void *, uint32_t timeout_ms)
{
    const uint32_t start = millis();
    while (!Serial.available() && millis() - start < timeout_ms) {
    }
    return Serial.read();
}

static assets_port port = {write_bytes, wait_ms, NULL, read_byte};

void setup()
{
    uint32_t installed;
    pinMode(CTS_PIN, INPUT);
    Serial.begin(9600);
    if (EEPROM.get(0, installed) != ASSETS_CONTENTS_ID) {
        EEPROM.put(0, ~ASSETS_CONTENTS_ID); /* the old contents will be gone, whatever happens */
        if (assets_install(&port)) {
            EEPROM.put(0, ASSETS_CONTENTS_ID);
        }
    }
    assets_start(&port);
    assets_send(&port, &assets_screen_volume);
}

void loop()
{
    static int shown = -1;
    const int percent = (int)map(analogRead(A0), 0, 1023, 0, 100);
    if (percent != shown) {
        const int lit = percent * ASSETS_WIDTH / 100;
        char text[8];
        snprintf(text, sizeof text, "%d%%", percent);
        assets_set(&port, &assets_field_volume_percent, text);
        assets_fill(&port, 0, BAR_Y, lit, BAR_HEIGHT);
        assets_erase(&port, lit, BAR_Y, ASSETS_WIDTH - lit, BAR_HEIGHT);
        shown = percent;
    }
    delay(50);
}
