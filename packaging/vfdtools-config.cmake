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

# vfdtools_add_product(TARGET MANIFEST [NAME name] [IMAGE file] [KEEP_LAYOUT old] [SOURCE] [INSTALLER]
#                      [OPTIONS option...])
#
# Builds the manifest into NAME.vfdimg before TARGET, and lets TARGET and what links it include NAME.h.
# With SOURCE, TARGET also compiles the one copy of the data and code.
function(vfdtools_add_product target manifest)
    cmake_parse_arguments(PARSE_ARGV 2 arg "SOURCE;INSTALLER" "NAME;IMAGE;KEEP_LAYOUT" "OPTIONS")
    if(DEFINED arg_UNPARSED_ARGUMENTS OR DEFINED arg_KEYWORDS_MISSING_VALUES)
        message(FATAL_ERROR "vfdtools_add_product: cannot use "
            "'${arg_UNPARSED_ARGUMENTS}${arg_KEYWORDS_MISSING_VALUES}'\n"
            "After the target and the manifest, give SOURCE or INSTALLER; or NAME, IMAGE, "
            "KEEP_LAYOUT or OPTIONS, each with its value.")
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
    set(outputs "${arg_IMAGE}" "${header}")
    if(arg_INSTALLER)
        list(APPEND arg_OPTIONS --installer)
    endif()
    if(arg_SOURCE)
        get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
        if("C" IN_LIST languages)
            set(source "${directory}/${arg_NAME}.c")
        elseif("CXX" IN_LIST languages)
            set(source "${directory}/${arg_NAME}.cpp")
        else()
            message(FATAL_ERROR "vfdtools_add_product: SOURCE needs a compiler\n"
                "Enable the language C or CXX in project().")
        endif()
        list(APPEND arg_OPTIONS --source "${source}")
        list(APPEND outputs "${source}")
    endif()
    # The Makefile generators add each new depfile to this record of the old ones, so that an input
    # that is gone would rebuild the product for ever.
    set(record "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${product}.dir/compiler_depend.internal")
    add_custom_command(OUTPUT ${outputs}
        COMMAND "${CMAKE_COMMAND}" -E make_directory "${directory}" "${image_directory}"
        COMMAND vfdtools::vfdflash build "${manifest}" -o "${arg_IMAGE}" --header "${header}"
                --depfile "${depfile}" ${arg_OPTIONS}
        COMMAND "${CMAKE_COMMAND}" -E rm -f "${record}"
        DEPENDS "${manifest}" vfdtools::vfdflash
        DEPFILE "${depfile}"
        COMMENT "Building display assets ${arg_NAME}"
        VERBATIM)
    add_custom_target("${product}" DEPENDS ${outputs})
    set_target_properties("${product}" PROPERTIES VFD_IMAGE "${arg_IMAGE}" VFD_HEADER "${header}")

    get_target_property(type "${target}" TYPE)
    set(scope PUBLIC)
    if(type STREQUAL "INTERFACE_LIBRARY")
        set(scope INTERFACE)
    endif()
    target_include_directories("${target}" ${scope} "$<BUILD_INTERFACE:${directory}>")
    add_dependencies("${target}" "${product}")

    if(arg_SOURCE)
        set_target_properties("${product}" PROPERTIES VFD_SOURCE "${source}")
        set(compiled_by "${target}")
        # An INTERFACE library compiles nothing, so a static library holds the one copy.
        if(type STREQUAL "INTERFACE_LIBRARY")
            set(compiled_by "${arg_NAME}_vfdcode")
            add_library("${compiled_by}" STATIC)
            add_dependencies("${compiled_by}" "${product}")
            target_link_libraries("${target}" INTERFACE "${compiled_by}")
        endif()
        target_sources("${compiled_by}" PRIVATE "${source}")
        set_source_files_properties("${source}" TARGET_DIRECTORY "${compiled_by}"
            PROPERTIES GENERATED TRUE)
    endif()
endfunction()
