vfd_tool(vfdflash
    SOURCES info.c main.c
    USES vfd_cli_product vfd_link)
