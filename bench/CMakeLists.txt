add_executable(bench-measure measure.c)

add_executable(bench-bare-png bare_png.c)
target_link_libraries(bench-bare-png PRIVATE PkgConfig::PNG)

add_executable(bench-bare-freetype bare_freetype.c)
target_link_libraries(bench-bare-freetype PRIVATE PkgConfig::FREETYPE)
