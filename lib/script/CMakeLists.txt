vfd_library(script
    SOURCES assemble.c blank.c check.c common.c disassemble.c parse.c pictures.c problem.c scanner.c
            survey.c syntax.c text.c typeset.c
    USES vfd_sim)
