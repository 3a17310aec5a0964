# Makes a manual page of a page of docs/, so that the two cannot differ.
# cmake -DLOWDOWN=program -DINPUT=page.md -DOUTPUT=name.5 -DSUMMARY=text -DDATE=2026-01-31
#       -P ManualPage.cmake

cmake_path(GET OUTPUT STEM name)
string(TOUPPER ${name} title)
file(READ ${INPUT} text)
string(FIND "${text}" "\n" end_of_title)
string(SUBSTRING "${text}" ${end_of_title} -1 text)
string(REGEX REPLACE "\n#(#+) " "\n\\1 " text "${text}")
file(WRITE ${OUTPUT}.md "# NAME\n\n${name} - ${SUMMARY}\n\n# DESCRIPTION\n${text}\n"
     "# SEE ALSO\n\nvfdflash(1), vfdmacro(1), and the whole manual in share/doc/vfdtools.\n")
execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND ${LOWDOWN} -s -tman --nroff-nolinks --out-no-smarty
    -M title=${title} -M section=5 -M date=${DATE} -M source=vfdtools ${OUTPUT}.md OUTPUT_VARIABLE page)

# A terminal has no code font, and narrow table cells read best unjustified and unhyphenated.
string(REPLACE "\\fC" "\\fB" page "${page}")
string(REPLACE ".SH\nNAME\n.LP\n${name} - " ".ad l\n.nh\n.SH NAME\n${name} \\- " page "${page}")
file(WRITE ${OUTPUT} "${page}")
