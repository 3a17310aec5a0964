/* From Unicode to a font's glyphs, whatever encoding the font has. */
#ifndef VFD_FONT_CHARMAP_H
#define VFD_FONT_CHARMAP_H

#include "font/face.h"

/* Chooses the font's table of characters, and translates it if it is not Unicode. */
bool vfd_charmap_open(vfd_job *job, vfd_location from, vfd_face *face);

/* 0 if the font lacks the character. */
uint32_t vfd_charmap_find(const vfd_face *face, uint32_t character);

/* Whether the font has the character, and not merely an empty glyph in its place. */
bool vfd_face_draws(const vfd_face *face, uint32_t character);

/* The index of the first font that draws the character, or of the last if it has it, or `count`. */
size_t vfd_faces_find(const vfd_faces *faces, uint32_t character);

#endif
