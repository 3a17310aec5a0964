/* Uses all that the released manual documents of assets.h, and prints what each call sends. */
#include <stdio.h>

#include "assets.h"

#define CALL(call) (printf("%s:", #call), call, printf("\n"))
#define DRAW(call) (printf("%s:", #call), printf(" -> %d\n", call))
#define SHOW(value) printf("%s = %ld\n", #value, (long)(value))

/* Positions count cells on the character module, and dots on the others. */
#ifdef ASSETS_INSTRUCTION
enum { COLUMN = 1, ROW = 1 };
#else
enum { COLUMN = 8, ROW = 8 };
#endif

static int unfinished;

static void put(void *context, const uint8_t *bytes, size_t size, int more)
{
    for (size_t i = 0; i < size; i++) {
        fprintf((FILE *)context, " %02X", bytes[i]);
    }
    unfinished = more;
}

static void rest(void *context, uint32_t ms)
{
    fprintf((FILE *)context, " %lums", (unsigned long)ms);
}

static void show_names(void)
{
    const assets_animation *film = &assets_animation_film;
    printf("ASSETS_MODULE = %s\n", ASSETS_MODULE);
    SHOW(ASSETS_WIDTH);
    SHOW(ASSETS_HEIGHT);
    SHOW(ASSETS_LEVELS);
    SHOW(ASSETS_BITMAP_LOGO_SECTOR);
    SHOW(ASSETS_BITMAP_LOGO_ADDRESS);
    SHOW(ASSETS_BITMAP_LOGO_WIDTH);
    SHOW(ASSETS_BITMAP_LOGO_HEIGHT);
    SHOW(ASSETS_BITMAP_LOGO_YS);
    SHOW(ASSETS_BITMAP_FILM_WIDTH);
    SHOW(ASSETS_FONT_BODY_WIDTH);
    SHOW(ASSETS_FONT_BODY_HEIGHT);
#ifdef ASSETS_INSTRUCTION
    SHOW(ASSETS_INSTRUCTION);
    SHOW(ASSETS_DATA);
#else
    SHOW(assets_bitmap_my_logo.width);
#endif
    SHOW(assets_bitmap_logo.sector);
    SHOW(assets_bitmap_logo.address);
    SHOW(assets_bitmap_logo.height);
    SHOW(assets_bitmap_logo.ys);
    SHOW(assets_font_body.width);
    SHOW(assets_font_body.height);
    SHOW(assets_font_body.count);
    for (size_t i = 0; i < film->count; i++) {
        SHOW(film->frames[i].ms);
    }
    for (size_t i = 0; i < sizeof assets_glyphs_body / sizeof assets_glyphs_body[0]; i++) {
        SHOW(assets_glyphs_body[i].character);
        SHOW(assets_glyphs_body[i].place);
    }
    CALL(put(stdout, assets_bytes_own, sizeof assets_bytes_own, 0));
}

int main(void)
{
    static assets_port two_members = {put, rest};
    assets_port port = {put, NULL, stdout};
    const assets_bitmap *logo = &assets_bitmap_logo;
    const assets_font *body = &assets_font_body;
    const assets_screen *own = &assets_screen_own;

    /* The waits of assets_start are not pinned, so the port has no wait function yet. */
    CALL(assets_start(&port));
    CALL(assets_send(&port, &assets_screen_common));
    port.wait = rest;
    CALL(assets_clear(&port));
    CALL(assets_brightness(&port, 0));
    CALL(assets_brightness(&port, ASSETS_LEVELS - 1));
    DRAW(assets_draw(&port, logo, COLUMN, ROW));
    DRAW(assets_draw(&port, logo, -COLUMN, 0));
    DRAW(assets_draw(&port, logo, 0, 64));
    DRAW(assets_erase(&port, 0, 0, 4 * COLUMN, 2 * ROW));
    DRAW(assets_print(&port, body, "A \xC3\xA9", COLUMN, 0));
    DRAW(assets_print(&port, body, "A\xE2\x98\x83", 0, ROW));
    DRAW(assets_print(&port, &assets_font_digits, "1 1", 8 * COLUMN, 0));
    DRAW(assets_draw(&port, &assets_bitmap_film, 12 * COLUMN, 0));
    DRAW(assets_play(&port, &assets_animation_film, 12 * COLUMN, 0));
    DRAW(assets_draw_frame(&port, &assets_animation_film, 0, 12 * COLUMN, 0));
    DRAW(assets_draw_frame(&port, &assets_animation_film, 1, 12 * COLUMN, 0));
    CALL(assets_send(&port, own));
    two_members.context = stdout;
    CALL(assets_clear(&two_members));
    SHOW(unfinished);
    show_names();
    return 0;
}
