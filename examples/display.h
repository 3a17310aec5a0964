/* The part of an espresso machine's firmware that draws. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "crema.h" /* made by `vfdflash build` */

/* Takes the module over from its boot macro, and shows the boiler's temperature, such as "93°C". */
void display_ready(crema_port *port, const char *temperature);

#endif
