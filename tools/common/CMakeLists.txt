add_library(vfd_cli STATIC cli.c help.c manual_page.c message_printer.c output_options.c position.c)
target_include_directories(vfd_cli PUBLIC ${PROJECT_SOURCE_DIR}/tools)
target_compile_definitions(vfd_cli PRIVATE VFD_VERSION="${PROJECT_VERSION}")
target_link_libraries(vfd_cli PUBLIC vfd_codegen)

add_library(vfd_cli_preview STATIC preview.c)
target_link_libraries(vfd_cli_preview PUBLIC vfd_cli vfd_preview)

add_library(vfd_cli_product STATIC load.c message_sort.c)
target_link_libraries(vfd_cli_product PUBLIC vfd_cli_preview vfd_product)
