/* Replaces the amplifier's board: the bytes for its UART go to standard output. */
#include <stdio.h>
#include <string.h>

#include "amplifier.h"

enum { FRIDAY = 5 };

static void write_bytes(void *context, const uint8_t *bytes, size_t size, int more)
{
    (void)more;
    fwrite(bytes, 1, size, context);
}

int main(int argc, char **argv)
{
    static const char *const languages[ASSETS_LANGUAGES] = {[ASSETS_LANGUAGE_EN] = "en",
                                                            [ASSETS_LANGUAGE_DE] = "de",
                                                            [ASSETS_LANGUAGE_FR] = "fr",
                                                            [ASSETS_LANGUAGE_ES] = "es",
                                                            [ASSETS_LANGUAGE_RU] = "ru"};
    amplifier self = {.port = {.write = write_bytes, .context = stdout}, .levels = {4, -3, 0}};
    while (argc > 1 && self.language < ASSETS_LANGUAGES &&
           strcmp(argv[1], languages[self.language]) != 0) {
        self.language++;
    }
    if (argc < 2 || self.language == ASSETS_LANGUAGES) {
        fputs("Usage: amplifier en|de|fr|es|ru [TITLE]\nWith no title, it shows the menu.\n",
              stderr);
        return 2;
    }
    assets_start(&self.port);
    assets_set_clock(&self.port, FRIDAY, 20, 15);
    if (argc > 2) {
        amplifier_show_playing(&self);
        amplifier_show_title(&self, argv[2]);
        amplifier_show_volume(&self, -47);
    } else {
        amplifier_show_menu(&self, SETTING_BASS);
        amplifier_show_row(&self, SETTING_BASS, false);
        amplifier_show_row(&self, SETTING_TREBLE, true);
    }
    return fflush(stdout) != 0 || ferror(stdout);
}
