vfd_library(selftest SOURCES action.c perform.c product.c report.c selftest.c
    USES vfd_script vfd_sim vfd_station)
target_compile_definitions(vfd_selftest PRIVATE VFD_VERSION="${PROJECT_VERSION}")
