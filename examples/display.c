#include "display.h"

void display_ready(crema_port *port, const char *temperature)
{
    crema_start(port);
    crema_clear(port);
    crema_draw(port, &crema_bitmap_logo, 0, 8);
    crema_print(port, &crema_font_digits, temperature, 192, 8);
    crema_print(port, &crema_font_body, "Ready", 0, 48);
}
