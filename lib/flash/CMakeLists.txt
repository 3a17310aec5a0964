vfd_library(flash
    SOURCES crew.c csv.c greeting.c journal.c listener.c pages.c rows.c spent.c stock.c transfer.c unit.c
    USES vfd_link vfd_product PkgConfig::JANSSON)
