vfd_library(flash
    SOURCES handshake.c reply_reader.c transfer.c
    USES vfd_link)
