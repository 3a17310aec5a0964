vfd_library(link
    SOURCES estimate.c
    USES vfd_module)
