# The core and the client, for pkg-config and find_package. No installed file names the prefix.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS vlcd_core vlcd_client EXPORT vlcd INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/vlcd TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/vlcd)
install(EXPORT vlcd NAMESPACE vlcd:: FILE vlcd-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(vlcd-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/vlcd-config.cmake ${PROJECT_BINARY_DIR}/vlcd-config-version.cmake
    DESTINATION ${package_folder})

# vlcd_install_pc(NAME DESCRIPTION [LINKER_OPTION])
function(vlcd_install_pc name description)
    string(JOIN " " libraries -l${name} ${ARGN})
    file(RELATIVE_PATH to_headers
        ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
    configure_file(cmake/library.pc.in ${name}.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

set(sockets "")
if(WIN32)
    set(sockets -lws2_32)
endif()
vlcd_install_pc(vlcd "The HD44780 controller, its character ROMs and its glass")
vlcd_install_pc(vlcd-client "What firmware links to drive vlcd in place of a display" ${sockets})
