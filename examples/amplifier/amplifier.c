#include "amplifier.h"

#include <stdio.h>
#include <stdlib.h>

/* The volume bar has a dot for each half decibel. */
enum { BAR_Y = 48, BAR_HEIGHT = 8, ROW_HEIGHT = 16, ROW_MARGIN = 8 };

static void set_level(amplifier *self, const assets_field *field, int level)
{
    char text[24];
    const char *sign = "";
    if (level < 0) {
        sign = "−";
    } else if (level > 0) {
        sign = "+";
    }
    snprintf(text, sizeof text, "%s%d.%d dB", sign, abs(level) / 2, abs(level) % 2 * 5);
    assets_set(&self->port, field, text);
}

void amplifier_show_playing(amplifier *self)
{
    assets_send(&self->port, &assets_screen_playing);
    assets_set_label(&self->port, &assets_field_playing_input,
                     &assets_message_radio[self->language]);
}

void amplifier_show_title(amplifier *self, const char *title)
{
    assets_set(&self->port, &assets_field_playing_title, title);
}

void amplifier_show_volume(amplifier *self, int volume)
{
    const int lit = volume - VOLUME_MIN;
    set_level(self, &assets_field_playing_volume, volume);
    assets_fill(&self->port, 0, BAR_Y, lit, BAR_HEIGHT);
    assets_erase(&self->port, lit, BAR_Y, VOLUME_MAX - volume, BAR_HEIGHT);
}

void amplifier_show_menu(amplifier *self, setting chosen)
{
    assets_send(&self->port, &assets_screen_menu);
    assets_set_label(&self->port, &assets_field_menu_heading,
                     &assets_message_sound[self->language]);
    for (setting row = SETTING_BASS; row < SETTING_COUNT; row++) {
        amplifier_show_row(self, row, row == chosen);
    }
}

/* Each pair of fields is the plain one and the highlighted one. */
static const struct {
    const assets_bitmap *message;
    const assets_field *name[2], *value[2];
} rows[SETTING_COUNT] = {
    {assets_message_bass,
     {&assets_field_menu_name1, &assets_field_menu_lit_name1},
     {&assets_field_menu_value1, &assets_field_menu_lit_value1}},
    {assets_message_treble,
     {&assets_field_menu_name2, &assets_field_menu_lit_name2},
     {&assets_field_menu_value2, &assets_field_menu_lit_value2}},
    {assets_message_balance,
     {&assets_field_menu_name3, &assets_field_menu_lit_name3},
     {&assets_field_menu_value3, &assets_field_menu_lit_value3}},
};

static void show_margin(amplifier *self, int x, int y, bool is_lit)
{
    if (is_lit) {
        assets_fill(&self->port, x, y, ROW_MARGIN, ROW_HEIGHT);
    } else {
        assets_erase(&self->port, x, y, ROW_MARGIN, ROW_HEIGHT);
    }
}

void amplifier_show_row(amplifier *self, setting row, bool is_chosen)
{
    const int y = ((int)row + 1) * ROW_HEIGHT;
    show_margin(self, 0, y, is_chosen);
    assets_set_label(&self->port, rows[row].name[is_chosen], &rows[row].message[self->language]);
    set_level(self, rows[row].value[is_chosen], self->levels[row]);
    show_margin(self, ASSETS_WIDTH - ROW_MARGIN, y, is_chosen);
}
