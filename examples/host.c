/* Replaces a board: the bytes for its UART go to standard output, for `vfdflash send`. */
#include <stdio.h>

#include "display.h"

static void write_bytes(void *context, const uint8_t *bytes, size_t size, int more)
{
    (void)more;
    fwrite(bytes, 1, size, context);
}

int main(void)
{
    crema_port port = {.write = write_bytes, .context = stdout};
    display_ready(&port, "93°C");
    return fflush(stdout) != 0 || ferror(stdout);
}
