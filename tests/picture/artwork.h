/* Draws test pictures in memory, and converts them. Positions and sizes are in dots. */
#ifndef VFD_TESTS_PICTURE_ARTWORK_H
#define VFD_TESTS_PICTURE_ARTWORK_H

#include "picture/converter.h"
#include "support/unit.h"

/* Colours are 0xTTRRGGBB, where TT is the transparency. */
#define CLEAR 0xFF000000U
#define GREY(level) (0x010101U * (uint32_t)(level))
enum {
    BLACK = 0x000000,
    WHITE = 0xFFFFFF,
    RED = 0xE02020,
    GREEN = 0x30B040,
    BLUE = 0x2060E0,
    AMBER = 0xFFB000,
    NAVY = 0x101860
};

/* Starts a new picture, 32 dots high, with 8 pixels to a dot. */
void start(vfd_job *job, int32_t width, uint32_t background);

/* Adds a frame, which is then the one that is drawn on. */
void add_frame(uint32_t background);

/* Each replaces the pixels that it covers. A ramp changes its colour from left to right. */
void box(double x, double y, double width, double height, uint32_t colour);
void ramp(double x, double y, double width, double height, uint32_t left, uint32_t right);
void disc(double x, double y, double radius, uint32_t colour);
void line(double x, double y, double to_x, double to_y, double width, uint32_t colour);

/* A ring in the middle of 32x32 dots, and a letter T there. */
void ring(uint32_t colour, uint32_t inside);
void letter(uint32_t colour);

/* Changes each square of `side` pixels by up to `amount` levels. */
void add_noise(int32_t side, int32_t amount);

/* Averages the picture down to this many pixels a dot. Draw nothing afterwards. */
void reduce(int32_t pixels_per_dot);

/* What the conversions use. start() sets them to --ys 4, for a PNG. */
extern vfd_picture_settings settings;
extern vfd_picture_source source;

/* The results of convert(), which also forgets the messages so far. */
extern vfd_raster_frames frames;
void convert(void);

vfd_artwork find_artwork(void);
vfd_method find_method(void);

/* Of the first frame: a dot, the lit dots in an area, and a part of a row or column as # and . */
bool is_lit(int32_t x, int32_t y);
int32_t lit_in(int32_t x, int32_t y, int32_t width, int32_t height);
const char *row_at(int32_t x, int32_t y, int32_t length);
const char *column_at(int32_t x, int32_t y, int32_t length);

/* The groups of lit or of dark dots. Dots that touch at a corner are in one group. */
int32_t count_groups(bool lit);

/* Whether just the shape of ring() is lit, or the shape of letter() is dark, but for its edges. */
bool shows_ring(void);
bool shows_dark_letter(void);

#endif
