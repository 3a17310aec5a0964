#pragma once

#include "glyphs.h"

/* A line of text or a label, from which a driver takes one block after another. */
typedef struct {
    assets_font font;
    const char *text, *end;     /* the characters that are still to come */
    const assets_bitmap *label; /* instead of text, or NULL */
    int32_t x;                  /* of the next character */
    int32_t width;              /* of the text or label */
    int y;
    int dark_glyphs;  /* how many of its characters are spaces */
    int left, right;  /* it is clipped to these; `left` moves on as blocks are taken */
    uint8_t is_field; /* the margins between the text and these edges are drawn too */
    uint8_t reverse;
    uint8_t has_bitmaps; /* or solid blocks; otherwise the module prints every character */
    uint8_t has_user_glyphs;
    uint8_t is_complete; /* no character is missing, or was left out by impl_measure() */
} impl_line;

/* Starts a line at 0,0 that spans the display. impl_measure() must follow. */
IMPL_FUNCTION void impl_start_line(impl_line *line, const assets_font *font, const char *text)
{
    IMPL_LOAD(line->font, font);
    line->text = line->end = text;
    line->label = NULL;
    line->x = 0;
    line->y = line->left = 0;
    line->right = ASSETS_WIDTH;
    line->is_field = line->reverse = 0;
}

/* Keeps the whole characters that fit in `limit` dots. Returns 0 if it left any out. */
IMPL_FUNCTION int impl_measure(impl_line *line, int32_t limit)
{
    impl_block block;
    line->width = 0;
    line->dark_glyphs = 0;
    line->has_bitmaps = line->label || !line->font.code_size;
    line->has_user_glyphs = 0;
    line->is_complete = 1;
    if (line->label) {
        impl_load_bitmap(&block, line->label);
        line->is_complete = block.width <= limit;
        line->width = line->is_complete ? block.width : limit;
        return line->is_complete;
    }
    for (line->end = line->text; line->end && *line->end;) {
        const char *next = line->end;
        if (!impl_next_glyph(&line->font, &next, &block)) {
            line->is_complete = 0;
        }
        if (line->width + block.width > limit) {
            line->is_complete = 0;
            return 0;
        }
        if (block.kind == IMPL_BLOCK_USER) {
            line->has_user_glyphs = 1;
        } else if (block.kind != IMPL_BLOCK_BUILTIN) {
            line->has_bitmaps = 1;
        }
        line->dark_glyphs += impl_is_dark(&block);
        line->width += block.width;
        line->end = next;
    }
    return 1;
}

/* The edges of what the line covers. Ask for them before taking the first block. */
IMPL_FUNCTION int impl_start_of(const impl_line *line)
{
    return line->is_field || line->x < line->left ? line->left : (int)line->x;
}

IMPL_FUNCTION int impl_end_of(const impl_line *line)
{
    const int32_t end = line->x + line->width;
    return line->is_field || end > line->right ? line->right : (int)end;
}

/* Takes the next visible block, from left to right. Returns 0 at the end. */
IMPL_FUNCTION int impl_next_block(impl_line *line, impl_block *block)
{
    while (line->left < line->right) {
        int32_t x = line->x;
        if (line->is_field && line->left < x) {
            impl_make_solid(block, (int)x - line->left, line->font.height);
            x = line->left;
        } else if (line->label) {
            impl_load_bitmap(block, line->label);
            line->label = NULL;
            line->x += block->width;
        } else if (line->text != line->end && x < line->right) {
            impl_next_glyph(&line->font, &line->text, block);
            line->x += block->width;
        } else if (line->is_field) {
            impl_make_solid(block, line->right - line->left, line->font.height);
        } else {
            return 0;
        }
        if (impl_clip(block, x, line->left, line->right)) {
            block->y = line->y;
            block->reverse = line->reverse;
            line->left = block->x + (int)block->width;
            return 1;
        }
    }
    return 0;
}
