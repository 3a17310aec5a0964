vfd_library(base
    SOURCES buffer.c clock.c csv.c depfile.c input.c job.c message.c option.c output.c path.c
            quota.c suggest.c text.c value.c
    USES Iconv::Iconv PkgConfig::UTF8PROC)
