# The kinds of target that the directories declare.

cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH VFD_ROOT)

# vfd_library(NAME SOURCES file... USES target...): one directory of lib/, as vfd_NAME.
function(vfd_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
    add_library(vfd_${name} STATIC ${arg_SOURCES})
    target_include_directories(vfd_${name} PUBLIC ${VFD_ROOT}/lib)
    target_link_libraries(vfd_${name} PUBLIC ${arg_USES})
endfunction()

# vfd_tool(NAME SOURCES file... USES target...): an installed program.
function(vfd_tool name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
    add_executable(${name} ${arg_SOURCES})
    target_link_libraries(${name} PRIVATE vfd_cli ${arg_USES})
    install(TARGETS ${name} EXPORT vfdtools-targets)
    set_property(GLOBAL APPEND PROPERTY VFD_TOOLS ${name})
endfunction()

# vfd_embed(TARGET SYMBOL FILE): gives TARGET the file's bytes as `const char SYMBOL[]`, with a NUL
# after them, and their number as `const size_t SYMBOL_size`.
function(vfd_embed target symbol file)
    cmake_path(ABSOLUTE_PATH file)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.c)
    set(script ${VFD_ROOT}/cmake/Embed.cmake)
    add_custom_command(OUTPUT ${source} DEPENDS ${file} ${script} VERBATIM
        COMMAND ${CMAKE_COMMAND} -DSYMBOL=${symbol} -DINPUT=${file} -DOUTPUT=${source} -P ${script})
    target_sources(${target} PRIVATE ${source})
endfunction()
