vfd_library(script
    SOURCES assemble.c assemble_field.c assemble_pictures.c assemble_scroll.c assemble_text.c
            assembler.c check.c disassemble.c draw_text.c expression.c hints.c module_guess.c
            module_statements.c parse.c placeholder.c portable_statements.c position.c scanner.c
            shaping.c syntax_error.c text_usage.c typeset.c usb_capture.c values.c
    USES vfd_sim PkgConfig::UTF8PROC)
