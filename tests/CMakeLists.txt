include(support/Tests.cmake)

add_subdirectory(base)
add_subdirectory(font)
add_subdirectory(link)
add_subdirectory(picture)
add_subdirectory(sim)
add_subdirectory(vfdbmp)
add_subdirectory(vfdfont)
