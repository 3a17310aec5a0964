vfd_unit_test(preview USES vfd_preview)
