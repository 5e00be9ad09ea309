# The programs, and what a shell, a desktop and a reader need with them.

function(vlcd_install_program name)
    install(TARGETS ${name})
    install(FILES assets/completion.bash RENAME ${name}
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
    if(CMAKE_CROSSCOMPILING)
        return() # the man page is made by running the program
    endif()
    set(script ${PROJECT_SOURCE_DIR}/cmake/man.cmake)
    set(template ${PROJECT_SOURCE_DIR}/assets/man/${name}.1.in)
    set(page ${PROJECT_BINARY_DIR}/${name}.1)
    add_custom_command(OUTPUT ${page} DEPENDS ${name} ${script} ${template} VERBATIM
        COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:${name}> -DVERSION=${PROJECT_VERSION}
                -DTEMPLATE=${template} -DOUTPUT=${page} -P ${script})
    add_custom_target(${name}-man ALL DEPENDS ${page})
    add_dependencies(programs ${name}-man)
    install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endfunction()

# Whoever has built `programs` can install.
add_dependencies(programs vlcd_client)
vlcd_install_program(vlcd)
install(TARGETS vlcd-host) # only vlcd starts it, so it has no manual page
if(TARGET vlcd-avr)
    vlcd_install_program(vlcd-avr)
endif()

install(FILES assets/vlcd.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES assets/vlcd-mime.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages
    RENAME vlcd.xml)
install(FILES assets/vlcd.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES assets/scene.schema.json assets/setup.schema.json
    DESTINATION ${CMAKE_INSTALL_DATADIR}/vlcd)

set(arduino_zip ${PROJECT_BINARY_DIR}/VirtualLcd.zip)
file(GLOB_RECURSE arduino_files CONFIGURE_DEPENDS arduino/*)
add_custom_command(OUTPUT ${arduino_zip} VERBATIM
    DEPENDS ${arduino_files} include/vlcd/client.h src/client/client.c
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_BINARY_DIR} -P ${PROJECT_SOURCE_DIR}/arduino/zip.cmake)
add_custom_target(arduino-library ALL DEPENDS ${arduino_zip})
add_dependencies(programs arduino-library)
install(FILES ${arduino_zip} DESTINATION ${CMAKE_INSTALL_DATADIR}/vlcd)

# The coffee sketch gets its header, so that it opens with no command.
if(NOT CMAKE_CROSSCOMPILING)
    set(coffee_header ${PROJECT_BINARY_DIR}/coffee.h)
    add_custom_command(OUTPUT ${coffee_header} DEPENDS vlcd VERBATIM
        COMMAND vlcd export ${PROJECT_SOURCE_DIR}/scenes/coffee.json --header ${coffee_header})
    add_custom_target(coffee-header ALL DEPENDS ${coffee_header})
    add_dependencies(programs coffee-header)
    install(FILES ${coffee_header} DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples/coffee)
endif()

# The manual and the files that it shows keep their places, so that its links hold.
install(FILES README.md TYPE DOC)
install(DIRECTORY assets docs examples fonts scenes include TYPE DOC FILES_MATCHING
    REGEX "(\\.(md|png|gif|font|json|c|h|trace|conf|sh|v|cmd|ino)|/Makefile|/CMakeLists\\.txt)$"
    PATTERN build EXCLUDE PATTERN man EXCLUDE PATTERN coffee.h EXCLUDE)
install(DIRECTORY arduino/examples DESTINATION ${CMAKE_INSTALL_DOCDIR}/arduino)
