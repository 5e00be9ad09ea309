# Fills TEMPLATE with the tables that PROGRAM prints, and writes it to OUTPUT. @help@ is those of
# --help, and @list_KIND@ is that of `list KIND`.

function(ask result)
    execute_process(COMMAND ${PROGRAM} ${ARGN} OUTPUT_VARIABLE text RESULT_VARIABLE status)
    if(NOT status EQUAL 0)
        message(FATAL_ERROR "${PROGRAM} ${ARGN} failed: ${status}")
    endif()
    string(REPLACE "\\" "\\e" text "${text}")
    string(REPLACE "-" "\\-" text "${text}")
    set(${result} "\n${text}" PARENT_SCOPE)
endfunction()

# Indented rows, each a name and what it means, become tagged paragraphs.
function(tag_rows result text)
    string(REGEX REPLACE "\n  ([^ \n]+) +" "\n.TP\n.B \\1\n\\\\&" text "${text}")
    string(REGEX REPLACE "\n\n+" "\n" text "${text}")
    string(STRIP "${text}" text)
    set(${result} "${text}" PARENT_SCOPE)
endfunction()

ask(help --help)
string(REGEX REPLACE "\nExit status[^\n]*" "" help "${help}")
string(REGEX REPLACE "\n\n([A-Z][^\n:.]*):?\n  " "\n.SS \\1\n  " help "${help}")
string(REGEX MATCH "\n(\\.SS|  ).*" help "${help}") # the template has its own introduction
string(REGEX REPLACE "(\n  [^\n]*\n)([a-z])" "\\1.PP\n\\2" help "${help}")
string(REGEX REPLACE "\n  ([^ \n]+) +([][A-Z0-9x@=,.]+) +" "\n.TP\n.BI \\1 \" \\2\"\n\\\\&"
    help "${help}")
tag_rows(help "${help}")

file(READ ${TEMPLATE} template)
string(REGEX MATCHALL "@list_[a-z]+@" lists "${template}")
foreach(placeholder IN LISTS lists)
    string(REGEX REPLACE "@list_(.*)@" "\\1" kind ${placeholder})
    ask(rows list ${kind})
    tag_rows(list_${kind} "${rows}")
endforeach()

string(TIMESTAMP date "%Y-%m-%d" UTC)
string(CONFIGURE "${template}" page @ONLY)
file(WRITE ${OUTPUT} "${page}")
