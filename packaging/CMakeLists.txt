# All that is installed beside the four tools, and the Debian package of it.

include(CMakePackageConfigHelpers)

# Under share/, and for any architecture, because firmware for any processor uses these tools.
set(package_directory ${CMAKE_INSTALL_DATADIR}/cmake/vfdtools)
write_basic_package_version_file(vfdtools-config-version.cmake
    COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(EXPORT vfdtools-targets NAMESPACE vfdtools:: DESTINATION ${package_directory})
install(FILES vfdtools-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/vfdtools-config-version.cmake
        DESTINATION ${package_directory})

install(FILES 70-vfdflash.rules DESTINATION lib/udev/rules.d)

if(VFD_PAGE)
    install(FILES ${VFD_PAGE} DESTINATION ${CMAKE_INSTALL_DATADIR}/vfdtools)
endif()

get_property(tools GLOBAL PROPERTY VFD_TOOLS)
foreach(tool IN LISTS tools)
    install(FILES completion.bash RENAME ${tool}
            DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()

if(CMAKE_CROSSCOMPILING)
    message(STATUS "A cross build cannot run the tools, so they get no manual pages")
else()
    file(GLOB sections CONFIGURE_DEPENDS ../docs/man/*.man)
    add_custom_command(OUTPUT man1/vfdflash.1 DEPENDS ${tools} ${sections} ToolPages.cmake VERBATIM
        COMMAND ${CMAKE_COMMAND} -DTOOLS=$<TARGET_FILE_DIR:vfdflash> -DOUTPUT=man1
                -DSOURCE=${PROJECT_SOURCE_DIR}/docs/man -DVERSION=${PROJECT_VERSION}
                -DDATE=${VFD_DATE} -P ${CMAKE_CURRENT_SOURCE_DIR}/ToolPages.cmake)
    add_custom_target(tool-pages ALL DEPENDS man1/vfdflash.1)
    install(DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/man1 DESTINATION ${CMAKE_INSTALL_MANDIR})
endif()

function(manual_page name page summary)
    set(input ${PROJECT_SOURCE_DIR}/docs/${page})
    set(script ${CMAKE_CURRENT_SOURCE_DIR}/ManualPage.cmake)
    add_custom_command(OUTPUT ${name}.5 DEPENDS ${input} ${script} VERBATIM
        COMMAND ${CMAKE_COMMAND} -DLOWDOWN=${LOWDOWN} -DINPUT=${input} -DOUTPUT=${name}.5
                -DSUMMARY=${summary} -DDATE=${VFD_DATE} -P ${script})
    add_custom_target(${name} ALL DEPENDS ${name}.5)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.5 DESTINATION ${CMAKE_INSTALL_MANDIR}/man5)
endfunction()

find_program(LOWDOWN lowdown)
if(LOWDOWN)
    manual_page(vfdmacro-language language.md "scripts for Futaba VFD modules")
    manual_page(vfdflash-manifest manifest.md "the assets of a product with a Futaba VFD module")
else()
    message(STATUS "Without lowdown, the language and the manifest get no manual pages")
endif()

# Laid out as in the source, so that the pages' links and the examples' paths hold.
install(FILES ../README.md TYPE DOC)
install(DIRECTORY ../assets ../docs ../examples TYPE DOC
        PATTERN build EXCLUDE PATTERN man EXCLUDE PATTERN demo.sh EXCLUDE PATTERN .gitignore EXCLUDE)

set(CPACK_GENERATOR DEB)
# The address is a placeholder. Whoever publishes the package sets a real one.
set(CPACK_PACKAGE_CONTACT "The vfdtools maintainers <maintainers@vfdtools.example>"
    CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
"vfdbmp converts pictures, vfdfont converts fonts, and vfdmacro assembles
scripts. vfdflash packs them into one image and writes it to a display module,
such as the GP1212A02A, or to a simulated one. The logo converter is also
included as a web page that needs no server.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VFD_DATE ${VFD_DATE})
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/PrepareDeb.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These decoders are loaded only when a file needs them, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libjpeg62-turbo, librsvg2-2, libwebpdemux2")
# The sample products use DejaVu, and `vfdflash init` writes a Makefile.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-dejavu-core, make")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, cmake (>= 3.25)")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
