# `cmake -P arduino/zip.cmake` writes build/VirtualLcd.zip for the Arduino IDE, with the client's
# files in place of the links to them. They stay in a folder of their own: where file names ignore
# case, a client.h on the include path would hide the Arduino core's Client.h.
set(here ${CMAKE_CURRENT_LIST_DIR})
set(output ${CMAKE_CURRENT_BINARY_DIR}/build)
set(library ${output}/VirtualLcd)

file(REMOVE_RECURSE ${library})
file(COPY ${here}/library.properties ${here}/examples ${here}/src DESTINATION ${library}
    PATTERN client.* EXCLUDE)
file(COPY ${here}/../include/vlcd/client.h ${here}/../src/client/client.c
    DESTINATION ${library}/src/vlcd)
execute_process(COMMAND ${CMAKE_COMMAND} -E tar cf VirtualLcd.zip --format=zip VirtualLcd
    WORKING_DIRECTORY ${output} RESULT_VARIABLE failed)
file(REMOVE_RECURSE ${library})
if(failed)
    message(FATAL_ERROR "cannot write ${library}.zip")
endif()
message(STATUS "Wrote ${library}.zip")
