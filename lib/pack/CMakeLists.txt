vfd_library(pack
    SOURCES bin_packing.c dedup.c frame_deltas.c overflow.c pack.c pack_state.c pins.c
            sector_layout.c
    USES vfd_module)
