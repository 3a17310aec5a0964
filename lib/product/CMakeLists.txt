vfd_library(product
    SOURCES bitmaps.c build.c fonts.c labels.c manifest.c translations.c yaml.c yaml_options.c
    USES vfd_font vfd_image vfd_pack PkgConfig::YAML)
