/* bench-bare-freetype FONT DOTS CODE...: renders each decimal code point once, and drops it. */
#include <ft2build.h>
#include <stdio.h>
#include <stdlib.h>
#include FT_FREETYPE_H

int main(int argc, char **argv)
{
    FT_Library library = NULL;
    FT_Face face = NULL;
    if (argc < 4 || FT_Init_FreeType(&library) || FT_New_Face(library, argv[1], 0, &face)) {
        fputs("Usage: bench-bare-freetype FONT DOTS CODE...\n", stderr);
        return 2;
    }
    FT_Error error = FT_Set_Pixel_Sizes(face, 0, (FT_UInt)strtoul(argv[2], NULL, 10));
    for (int i = 3; !error && i < argc; i++) {
        error =
            FT_Load_Char(face, strtoul(argv[i], NULL, 10), FT_LOAD_RENDER | FT_LOAD_TARGET_MONO);
    }
    FT_Done_FreeType(library);
    return error ? 1 : 0;
}
