# From the bottom up: a folder uses only those before it.
add_subdirectory(base)
add_subdirectory(module)
add_subdirectory(picture)
add_subdirectory(font)
add_subdirectory(sim)
add_subdirectory(link)
add_subdirectory(flash)
