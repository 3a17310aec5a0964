# vfdflash as a build without hidapi links it, from the objects that are already there.
add_executable(vfdflash_without_usb
    $<TARGET_OBJECTS:vfdflash> ${PROJECT_SOURCE_DIR}/lib/link/usb_unavailable.c)
target_link_libraries(vfdflash_without_usb PRIVATE $<TARGET_PROPERTY:vfdflash,LINK_LIBRARIES>)

vfd_shell_test(without_hidapi)
