vfd_library(station
    SOURCES csv_validation.c gang.c journal.c outcome.c unit.c unit_values.c used_rows.c
            visual_check.c
    USES vfd_flash vfd_image vfd_preview PkgConfig::JANSSON)
