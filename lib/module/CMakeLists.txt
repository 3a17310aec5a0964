vfd_library(module
    SOURCES assets.c charset.c command.c emitter.c estimate.c glyph_codes.c module.c plan.c
    USES vfd_raster)

foreach(model gp1212a02a gp1202b02c gp1219a01a m202sd16la)
    target_sources(vfd_module PRIVATE
        ${model}/commands.c ${model}/descriptor.c ${model}/draw.c ${model}/plan.c)
    vfd_embed(vfd_module ${model}_firmware ${model}/firmware.in)
endforeach()
target_sources(vfd_module PRIVATE m202sd16la/memory.c)
