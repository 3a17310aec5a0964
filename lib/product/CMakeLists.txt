vfd_library(product
    SOURCES animation.c bitmaps.c build.c diff.c fill.c fit.c fonts.c header.c html.c image.c
            index_make.c index_read.c keys.c layout.c manifest.c pack.c report.c sectormap.c share.c
            shoot.c summary.c yaml.c
    USES vfd_font vfd_link vfd_script
         PkgConfig::JANSSON PkgConfig::YAML PkgConfig::ZIP PkgConfig::ZLIB)

vfd_embed(vfd_product runtime_types runtime/types.in)
vfd_embed(vfd_product runtime_functions runtime/functions.in)
vfd_embed(vfd_product report_css report.css)
