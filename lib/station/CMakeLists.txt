vfd_library(station
    SOURCES boot_check.c csv_aliases.c fields.c gang.c issued_values.c journal.c json.c line_reader.c
            outcome.c pattern.c pending.c presence.c record.c row_validation.c rows.c scan.c station.c
            unit.c unit_values.c used_rows.c visual_check.c
    USES vfd_flash vfd_image vfd_preview PkgConfig::JANSSON)
