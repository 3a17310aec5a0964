include(support/Tests.cmake)

add_subdirectory(base)
