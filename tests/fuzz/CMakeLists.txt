# Each target is built with libFuzzer for `./run fuzz`, or else with driver.c as a quick test.

# The only directory that a fuzzed path can reach.
set(scratch ${CMAKE_CURRENT_BINARY_DIR}/scratch)
file(MAKE_DIRECTORY ${scratch})
file(GLOB files CONFIGURE_DEPENDS scratch/*)
foreach(name cup.png steam.gif tiny-cup.png)
    list(APPEND files ${PROJECT_SOURCE_DIR}/assets/art/${name})
endforeach()
foreach(file IN LISTS files)
    configure_file(${file} ${scratch}/ COPYONLY)
endforeach()

add_library(vfd_fuzz OBJECT confine.c fuzz.c mutate.c products.c)
target_include_directories(vfd_fuzz PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(vfd_fuzz PUBLIC FUZZ_SCRATCH="${scratch}")
target_link_libraries(vfd_fuzz PUBLIC vfd_codegen vfd_product vfd_report vfd_station)
target_link_options(vfd_fuzz PUBLIC
    LINKER:--wrap=vfd_path_beside,--wrap=vfd_input_open,--wrap=vfd_input_read)
add_library(vfd_fuzz_mutator OBJECT libfuzzer.c)
target_link_libraries(vfd_fuzz_mutator PRIVATE vfd_fuzz)
add_custom_target(fuzzers)

# fuzz_target(NAME COUNT): the quick test tries COUNT changed copies of the seeds.
function(fuzz_target name count)
    add_executable(fuzz_${name} ${name}.c)
    target_link_libraries(fuzz_${name} PRIVATE vfd_fuzz)
    add_dependencies(fuzzers fuzz_${name})
    if(VFD_FUZZ)
        target_link_libraries(fuzz_${name} PRIVATE vfd_fuzz_mutator)
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    else()
        target_sources(fuzz_${name} PRIVATE driver.c)
        vfd_add_test(${name} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}
                     ${CMAKE_CURRENT_SOURCE_DIR}/fuzz.sh quick ${name} ${count})
    endif()
endfunction()

fuzz_target(csv 10000)
fuzz_target(disassembler 1500)
fuzz_target(index 400)
fuzz_target(manifest 3000)
fuzz_target(messages 150)
fuzz_target(picture 1500)
fuzz_target(script 600)
fuzz_target(simulator 1500)
fuzz_target(station 300)
