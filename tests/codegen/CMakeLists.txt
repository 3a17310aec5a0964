vfd_unit_test(names USES vfd_codegen)
vfd_shell_test(amplifier)
vfd_shell_test(header)
vfd_shell_test(live_values)
vfd_shell_test(options)
vfd_shell_test(small_chips)

# generated_product(NAME MANIFEST [PREFIX name] [OPTION...]): the library product_NAME, from the
# files that vfdflash generates. The header is assets.h or PREFIX.h, and IMAGE is the image's path.
function(generated_product name manifest)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "PREFIX" "")
    if(NOT arg_PREFIX)
        set(arg_PREFIX assets)
    endif()
    set(directory ${CMAKE_CURRENT_BINARY_DIR}/${name})
    set(stem ${directory}/${arg_PREFIX})
    cmake_path(ABSOLUTE_PATH manifest)
    file(MAKE_DIRECTORY ${directory})
    add_custom_command(OUTPUT ${stem}.vfdimg ${stem}.h ${stem}.c
        COMMAND vfdflash build -q ${manifest} -o ${stem}.vfdimg ${arg_UNPARSED_ARGUMENTS}
                --header ${stem}.h --source ${stem}.c --depfile ${stem}.d
        DEPENDS vfdflash ${manifest} DEPFILE ${stem}.d VERBATIM)
    add_library(product_${name} STATIC ${stem}.c)
    target_include_directories(product_${name} PUBLIC ${directory})
    target_compile_definitions(product_${name} INTERFACE IMAGE="${stem}.vfdimg")
endfunction()

# product_test(NAME MODEL): NAME.c, for the product products/MODEL.yaml.
function(product_test name model)
    set(target test_codegen_${name}_${model})
    add_executable(${target} ${name}.c fixture.c)
    target_link_libraries(${target} PRIVATE product_${model} vfd_image vfd_test_support)
    target_compile_definitions(${target} PRIVATE
        SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/products/${model}.vfm")
    vfd_add_test(${name}_${model} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${target})
endfunction()

foreach(model gp1212a02a gp1202b02c)
    generated_product(${model} products/${model}.yaml --installer)
    product_test(runtime ${model})
    product_test(installer ${model})
endforeach()
foreach(model gp1219a01a gp1232a02a m202sd16la)
    generated_product(${model} products/${model}.yaml)
    product_test(runtime ${model})
endforeach()

set(examples ${PROJECT_SOURCE_DIR}/examples)
set(ports four_bit.c i2c.c uart.c usb.c)
list(TRANSFORM ports PREPEND ${examples}/ports/)
vfd_unit_test(ports SOURCES ${ports} USES product_m202sd16la)
target_include_directories(test_codegen_ports PRIVATE ${examples}/ports)

# These are compiled only so that the linter has their commands. Other tests run them.
generated_product(amplifier ${examples}/amplifier/product.yaml)
add_library(example_amplifier OBJECT ${examples}/amplifier/amplifier.c ${examples}/amplifier/host.c)
target_link_libraries(example_amplifier PRIVATE product_amplifier)

generated_product(crema ${PROJECT_SOURCE_DIR}/assets/gp1212a02a/product.yaml PREFIX crema)
add_library(example_display OBJECT ${examples}/display.c ${examples}/host.c)
target_link_libraries(example_display PRIVATE product_crema)

# .ci/lint checks the Arduino sketch against this header.
generated_product(arduino ${examples}/arduino/volume/product.yaml --installer)

# lib/module compiles each runtime as it is with --source. This is the form for a header alone.
set(library ${PROJECT_SOURCE_DIR}/lib)
add_library(runtime_in_header OBJECT ${library}/module/gp1219a01a/driver.c)
target_include_directories(runtime_in_header PRIVATE ${library}/codegen/runtime ${library})
target_compile_definitions(runtime_in_header PRIVATE ASSETS_WITH_SOURCE=0)
