vfd_tool(vfdmacro SOURCES main.c USES vfd_cli_product)
