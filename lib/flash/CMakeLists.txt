vfd_library(flash
    SOURCES csv.c greeting.c journal.c listener.c transfer.c
    USES vfd_link PkgConfig::JANSSON)
