vfd_library(image
    SOURCES diff.c image.c index_read.c index_read_scripts.c index_reader.c index_write.c
            personalize.c summary.c
    USES vfd_picture vfd_script PkgConfig::JANSSON PkgConfig::ZIP PkgConfig::ZLIB)
