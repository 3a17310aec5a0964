vfd_tool(vfdfont SOURCES emit.c glyphs.c label.c main.c show.c USES vfd_cli_preview vfd_font)
