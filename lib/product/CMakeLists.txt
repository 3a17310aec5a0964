vfd_library(product
    SOURCES fill.c fit.c image.c index_make.c index_read.c pack.c share.c summary.c yaml.c
    USES vfd_script PkgConfig::JANSSON PkgConfig::YAML PkgConfig::ZIP PkgConfig::ZLIB)
