/* The display of a hi-fi amplifier. It has no command byte, and fits an ATmega328P. */
#ifndef AMPLIFIER_H
#define AMPLIFIER_H

#include <stdbool.h>

#include "assets.h" /* made by `vfdflash build` */

/* All levels are in half decibels. */
enum { VOLUME_MIN = -160, VOLUME_MAX = 0 };

typedef enum { SETTING_BASS, SETTING_TREBLE, SETTING_BALANCE, SETTING_COUNT } setting;

typedef struct {
    assets_port port;
    uint8_t language; /* such as ASSETS_LANGUAGE_DE */
    int levels[SETTING_COUNT];
} amplifier;

/* Shows the main screen, in which the next two functions change the values. */
void amplifier_show_playing(amplifier *self);
void amplifier_show_title(amplifier *self, const char *title);
void amplifier_show_volume(amplifier *self, int volume);

/* Shows the menu. To move the highlight, show the old row and the new row again. */
void amplifier_show_menu(amplifier *self, setting chosen);
void amplifier_show_row(amplifier *self, setting row, bool is_chosen);

#endif
