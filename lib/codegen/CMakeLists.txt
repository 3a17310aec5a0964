vfd_library(codegen
    SOURCES array_header.c c_source.c font_tables.c installer_tables.c name_check.c
            picture_tables.c product_header.c runtime_text.c screen_tables.c table_writer.c
    USES vfd_image)
