vfd_library(pack
    SOURCES bin_packing.c dedup.c frame_deltas.c pack.c sector_layout.c
    USES vfd_module)
