# Makes the manual pages of the tools. The synopsis, options and examples come from each tool's own
# tables, as --help does; the sections that follow them come from docs/man.
# cmake -DTOOLS=bin-directory -DSOURCE=docs/man -DOUTPUT=directory -DVERSION=1.0 -DDATE=2026-01-31
#       -P ToolPages.cmake

cmake_minimum_required(VERSION 3.25)

# write_page(NAME SUMMARY BODY)
function(write_page name summary body)
    string(TOUPPER ${name} title)
    file(WRITE ${OUTPUT}/${name}.1 ".TH ${title} 1 ${DATE} \"vfdtools ${VERSION}\"\n.ad l\n.nh\n"
         ".SH NAME\n${name} \\- ${summary}\n" "${body}")
endfunction()

# write_help_page(NAME SUMMARY TAIL TOOL [COMMAND]): TAIL is the file with the remaining sections.
function(write_help_page name summary tail tool)
    execute_process(COMMAND_ERROR_IS_FATAL ANY OUTPUT_VARIABLE help
        COMMAND ${CMAKE_COMMAND} -E env VFD_HELP_FORMAT=man ${TOOLS}/${tool} ${ARGN} --help)
    file(READ ${SOURCE}/${tail} sections)
    write_page(${name} "${summary}" "${help}${sections}")
endfunction()

file(REMOVE_RECURSE ${OUTPUT})
write_help_page(vfdbmp "convert pictures for Futaba VFD modules" compiler.man vfdbmp)
write_help_page(vfdfont "convert fonts for Futaba VFD modules" compiler.man vfdfont)
write_help_page(vfdmacro "assemble and disassemble scripts for Futaba VFD modules" compiler.man vfdmacro)

# Each command of vfdflash has a page of its own, and vfdflash(1) lists them.
execute_process(COMMAND_ERROR_IS_FATAL ANY OUTPUT_VARIABLE overview COMMAND ${TOOLS}/vfdflash --help)
string(REGEX REPLACE "\nExamples:.*" "" overview "${overview}")
string(REPLACE ";" "," overview "${overview}")
string(REGEX MATCHALL "\n  [a-z]+ +[^\n]+" lines "${overview}")
foreach(line IN LISTS lines)
    string(REGEX MATCH "([a-z]+) +(.+)" line "${line}")
    string(APPEND COMMANDS ".TP\n.BR vfdflash\\-${CMAKE_MATCH_1} (1)\n${CMAKE_MATCH_2}\n")
    write_help_page(vfdflash-${CMAKE_MATCH_1} "${CMAKE_MATCH_2}" vfdflash-command.man
                    vfdflash ${CMAKE_MATCH_1})
endforeach()
file(READ ${SOURCE}/vfdflash.man sections)
string(REPLACE "@COMMANDS@\n" "${COMMANDS}" sections "${sections}")
write_page(vfdflash "build product images and write them to Futaba VFD modules" "${sections}")
