vfd_library(flash
    SOURCES exchange.c handshake.c reply_reader.c transfer.c
    USES vfd_link)
