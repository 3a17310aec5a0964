# Not a model: the code that the GP1202B02C and the GP1232A02A share.
target_sources(vfd_module PRIVATE draw.c constants.c)
