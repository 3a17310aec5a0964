vfd_module_model(SOURCES commands.c descriptor.c draw.c memory.c plan.c selftest.c)
