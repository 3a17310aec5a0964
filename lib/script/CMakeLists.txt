vfd_library(script
    SOURCES assemble.c assemble_pictures.c assemble_scroll.c assemble_text.c assembler.c check.c
            disassemble.c module_statements.c parse.c placeholder.c portable_statements.c position.c
            scanner.c syntax_error.c text_usage.c typeset.c
    USES vfd_sim)
