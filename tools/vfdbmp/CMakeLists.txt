vfd_tool(vfdbmp SOURCES convert.c decode.c main.c output.c USES vfd_cli_preview)
