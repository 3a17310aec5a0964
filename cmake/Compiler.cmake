# The language level, warnings and sanitizers of every target.

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wconversion -Wpedantic -Wshadow -Wstrict-prototypes
                    -Wmissing-prototypes -Wwrite-strings -Wvla
                    -ffunction-sections -fdata-sections $<$<BOOL:${VFD_WERROR}>:-Werror>)
# Each tool keeps only the code and the shared libraries that it uses.
add_link_options(LINKER:--as-needed LINKER:--gc-sections)

if(VFD_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    # Static, because umockdev's preloaded library would otherwise come before ASan's.
    add_link_options(-fsanitize=address,undefined $<$<C_COMPILER_ID:GNU>:-static-libasan>
                     $<$<C_COMPILER_ID:GNU>:-static-libubsan>)
endif()

if(VFD_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()
