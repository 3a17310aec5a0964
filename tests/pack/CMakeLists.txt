vfd_unit_test(frame_deltas USES vfd_preview vfd_product)
vfd_unit_test(packing USES vfd_pack vfd_sim)
vfd_shell_test(layout)
