include(core.cmake)
vfd_library(picture_core SOURCES ${VFD_PICTURE_CORE_SOURCES} USES vfd_module)

vfd_library(picture
    SOURCES cache.c frame_source.c picture.c thumbnail.c
            formats/decode_bmp.c formats/decode_gif.c formats/decode_jpeg.c formats/decode_png.c
            formats/decode_svg.c formats/decode_webp.c formats/decoder.c formats/encode_png.c
            formats/exif.c formats/file.c formats/shared_library.c formats/signatures.c
            formats/subprocess.c formats/svg_links.c
    USES vfd_picture_core PkgConfig::PNG GIF::GIF ${CMAKE_DL_LIBS})

# Only the headers of these: see formats/shared_library.h.
pkg_check_modules(LOADED REQUIRED libjpeg libwebpdemux librsvg-2.0>=2.52)
target_include_directories(vfd_picture SYSTEM PRIVATE ${LOADED_INCLUDE_DIRS})
