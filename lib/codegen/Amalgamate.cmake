# Writes a module's driver.c, INPUT, to OUTPUT with the files that it includes in place of each
# #include "...", once each. They are searched for in RUNTIME and LIBRARY. The two includes that
# vfdflash replaces with a product's own code stay as they are.

function(expand path result)
    file(READ ${path} rest)
    string(REGEX REPLACE "^.*#pragma once\n" "" rest "${rest}")
    set(text "")
    while(rest MATCHES "#include \"([^\"]+)\"\n")
        set(line "${CMAKE_MATCH_0}")
        set(name "${CMAKE_MATCH_1}")
        string(FIND "${rest}" "${line}" start)
        string(LENGTH "${line}" length)
        math(EXPR end "${start} + ${length}")
        string(SUBSTRING "${rest}" 0 ${start} before)
        string(SUBSTRING "${rest}" ${end} -1 rest)

        get_property(seen GLOBAL PROPERTY seen_${name})
        set_property(GLOBAL PROPERTY seen_${name} TRUE)
        if(seen)
            set(line "")
        elseif(NOT EXISTS ${RUNTIME}/${name})
            expand(${LIBRARY}/${name} line)
        elseif(NOT name MATCHES "^(settings|product)\\.h$")
            expand(${RUNTIME}/${name} line)
        endif()
        string(APPEND text "${before}${line}")
    endwhile()
    set(${result} "${text}${rest}" PARENT_SCOPE)
endfunction()

expand(${INPUT} text)
string(REGEX REPLACE "\n\n\n+" "\n\n" text "${text}")
file(WRITE ${OUTPUT} "${text}")
