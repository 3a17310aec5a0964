# find_package(vfdtools): the four tools as vfdtools::NAME, and vfdtools_add_product().
# The tools run on the computer that builds, so nothing here depends on the firmware's toolchain.

if(CMAKE_VERSION VERSION_LESS 3.25)
    set(vfdtools_FOUND FALSE)
    set(vfdtools_NOT_FOUND_MESSAGE "vfdtools needs CMake 3.25 or later; this is ${CMAKE_VERSION}.")
    return()
endif()

# The function keeps these policies, whatever version the calling project asks for.
cmake_policy(VERSION 3.25)

include("${CMAKE_CURRENT_LIST_DIR}/vfdtools-targets.cmake")

# vfdtools_add_product(TARGET MANIFEST [NAME name] [IMAGE file] [KEEP_LAYOUT old] [OPTIONS option...])
#
# Builds the manifest into NAME.vfdimg before TARGET, and lets TARGET and what links it include NAME.h.
function(vfdtools_add_product target manifest)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "NAME;IMAGE;KEEP_LAYOUT" "OPTIONS")
    if(DEFINED arg_UNPARSED_ARGUMENTS OR DEFINED arg_KEYWORDS_MISSING_VALUES)
        message(FATAL_ERROR "vfdtools_add_product: cannot use "
            "'${arg_UNPARSED_ARGUMENTS}${arg_KEYWORDS_MISSING_VALUES}'\n"
            "After the target and the manifest, give NAME, IMAGE, KEEP_LAYOUT or OPTIONS, "
            "each with its value.")
    endif()
    if(NOT TARGET "${target}")
        message(FATAL_ERROR "vfdtools_add_product: there is no target '${target}'\n"
            "Call add_executable() or add_library() first.")
    endif()
    if(NOT DEFINED arg_NAME)
        cmake_path(GET manifest STEM LAST_ONLY arg_NAME)
    endif()
    if(NOT arg_NAME MATCHES "^[A-Za-z0-9_.+-]+$")
        message(FATAL_ERROR "vfdtools_add_product: '${arg_NAME}' cannot be part of a target's name\n"
            "Give a NAME of letters, digits and _ . + -.")
    endif()
    set(product "${arg_NAME}_vfdimg")
    if(TARGET "${product}")
        message(FATAL_ERROR "vfdtools_add_product: there is a product '${arg_NAME}' already\n"
            "Give this one another NAME. To share one between targets, add it to an INTERFACE "
            "library that they link.")
    endif()

    if(NOT DEFINED arg_IMAGE)
        set(arg_IMAGE "${arg_NAME}.vfdimg")
    endif()
    cmake_path(ABSOLUTE_PATH arg_IMAGE BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
    cmake_path(GET arg_IMAGE PARENT_PATH image_directory)
    cmake_path(ABSOLUTE_PATH manifest)
    if(DEFINED arg_KEEP_LAYOUT)
        cmake_path(ABSOLUTE_PATH arg_KEEP_LAYOUT)
        list(APPEND arg_OPTIONS --keep-layout "${arg_KEEP_LAYOUT}")
    endif()

    set(directory "${CMAKE_CURRENT_BINARY_DIR}/${product}.dir")
    set(header "${directory}/${arg_NAME}.h")
    set(depfile "${directory}/${arg_NAME}.d")
    # The Makefile generators add each new depfile to this record of the old ones, so that an input
    # that is gone would rebuild the product for ever.
    set(record "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${product}.dir/compiler_depend.internal")
    add_custom_command(OUTPUT "${arg_IMAGE}" "${header}"
        COMMAND "${CMAKE_COMMAND}" -E make_directory "${directory}" "${image_directory}"
        COMMAND vfdtools::vfdflash build "${manifest}" -o "${arg_IMAGE}" --header "${header}"
                --depfile "${depfile}" ${arg_OPTIONS}
        COMMAND "${CMAKE_COMMAND}" -E rm -f "${record}"
        DEPENDS "${manifest}" vfdtools::vfdflash
        DEPFILE "${depfile}"
        COMMENT "Building display assets ${arg_NAME}"
        VERBATIM)
    add_custom_target("${product}" DEPENDS "${arg_IMAGE}" "${header}")
    set_target_properties("${product}" PROPERTIES VFD_IMAGE "${arg_IMAGE}" VFD_HEADER "${header}")

    get_target_property(type "${target}" TYPE)
    set(scope PUBLIC)
    if(type STREQUAL "INTERFACE_LIBRARY")
        set(scope INTERFACE)
    endif()
    target_include_directories("${target}" ${scope} "$<BUILD_INTERFACE:${directory}>")
    add_dependencies("${target}" "${product}")
endfunction()
