vfd_library(preview
    SOURCES canvas.c canvas_png.c capture.c capture_with_fonts.c contact_sheet.c dot_grid.c preview.c terminal.c
    USES vfd_font vfd_sim)
