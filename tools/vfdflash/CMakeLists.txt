vfd_tool(vfdflash
    SOURCES build.c diff.c info.c init.c main.c preview.c
            verdict_banner.c batch.c check.c list.c ports.c probe.c progress.c send.c sim.c station.c write.c
            identify.c question.c selftest.c selftest_guide.c
    USES vfd_cli_product vfd_report vfd_selftest vfd_station)

vfd_embed(vfdflash starter_manifest starter/product.yaml)
vfd_embed(vfdflash starter_script starter/boot.vfm)
vfd_embed(vfdflash starter_makefile starter/Makefile)
vfd_embed(vfdflash starter_logo starter/logo.png)
