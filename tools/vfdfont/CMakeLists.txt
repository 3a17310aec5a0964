vfd_tool(vfdfont SOURCES glyph_sheets.c glyphs.c label.c main.c output.c USES vfd_cli_preview vfd_font)
