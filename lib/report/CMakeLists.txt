vfd_library(report
    SOURCES html.c report.c sector_map.c
    USES vfd_image vfd_preview)

vfd_embed(vfd_report report_css report.css)
