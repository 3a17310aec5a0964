add_subdirectory(common)
add_subdirectory(vfdbmp)
add_subdirectory(vfdfont)
add_subdirectory(vfdflash)
