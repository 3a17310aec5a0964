vfd_library(module
    SOURCES assets.c charset.c command.c emitter.c estimate.c glyph_codes.c module.c plan.c
    USES vfd_raster)

# vfd_module_model(SOURCES file...): adds the model of this directory. Its driver.c, with all that
# it includes, becomes the text `MODEL_firmware`; it is also compiled, so that it can be linted.
function(vfd_module_model)
    cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "SOURCES")
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME model)
    set(library ${VFD_ROOT}/lib)
    set(runtime ${library}/codegen/runtime)
    set(script ${library}/codegen/Amalgamate.cmake)
    set(text ${CMAKE_CURRENT_BINARY_DIR}/firmware.txt)
    file(GLOB headers CONFIGURE_DEPENDS ${runtime}/*.h ${library}/module/*/runtime/*.h)
    add_custom_command(OUTPUT ${text} DEPENDS driver.c ${headers} ${script} VERBATIM
        COMMAND ${CMAKE_COMMAND} -DINPUT=${CMAKE_CURRENT_SOURCE_DIR}/driver.c -DOUTPUT=${text}
                -DRUNTIME=${runtime} -DLIBRARY=${library} -P ${script})

    add_library(vfd_${model} OBJECT ${arg_SOURCES})
    target_include_directories(vfd_${model} PRIVATE ${library})
    vfd_embed(vfd_${model} ${model}_firmware ${text})
    target_sources(vfd_module PRIVATE $<TARGET_OBJECTS:vfd_${model}>)

    add_library(vfd_${model}_runtime OBJECT driver.c)
    target_include_directories(vfd_${model}_runtime PRIVATE ${runtime} ${library})
endfunction()

file(GLOB models CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(model IN LISTS models)
    cmake_path(GET model PARENT_PATH directory)
    add_subdirectory(${directory})
endforeach()
