vfd_library(module
    SOURCES assets.c charset.c codes.c command.c emitter.c module.c plan.c
    USES vfd_base)

foreach(model gp1212a02a gp1202b02c gp1219a01a m202sd16la)
    target_sources(vfd_module PRIVATE
        ${model}/commands.c ${model}/draw.c ${model}/plan.c ${model}/record.c)
    vfd_embed(vfd_module ${model}_firmware ${model}/firmware.in)
endforeach()
target_sources(vfd_module PRIVATE m202sd16la/memory.c)
