vfd_module_model(SOURCES commands.c descriptor.c draw.c plan.c selftest.c)
