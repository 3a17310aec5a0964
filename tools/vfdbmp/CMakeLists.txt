vfd_tool(vfdbmp SOURCES convert.c decode.c emit.c main.c USES vfd_cli_preview)
