# What firmware links: C99, with no dependencies.
vlcd_layer(client)
set_target_properties(vlcd_client PROPERTIES C_STANDARD 99)
vlcd_publish(client vlcd-client)
if(WIN32)
    target_link_libraries(vlcd_client PUBLIC ws2_32)
elseif(NOT UNIX)
    set_target_properties(vlcd_client PROPERTIES SOURCES ${PROJECT_SOURCE_DIR}/src/client/client.c)
endif()

if(VLCD_PROGRAMS)
    add_executable(vlcd-menu examples/menu/menu.c examples/menu/lcd.c examples/menu/board_pc.c)
    target_link_libraries(vlcd-menu PRIVATE vlcd::client)
endif()
