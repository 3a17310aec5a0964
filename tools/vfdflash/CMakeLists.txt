vfd_tool(vfdflash
    SOURCES info.c main.c
            batch.c board.c check.c list.c ports.c probe.c send.c sim.c station.c write.c
    USES vfd_cli_product vfd_flash)

install(FILES ${PROJECT_SOURCE_DIR}/packaging/70-vfdflash.rules DESTINATION lib/udev/rules.d)
