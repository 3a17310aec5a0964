vfd_unit_test(gif USES vfd_picture)
