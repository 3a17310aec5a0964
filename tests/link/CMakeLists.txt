vfd_unit_test(estimate USES vfd_link)
