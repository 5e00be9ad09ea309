add_compile_options(-UNDEBUG)

if(NOT VLCD_SANITIZE_THREADS)
    add_subdirectory(fuzz)
endif()

pkg_check_modules(cmocka IMPORTED_TARGET cmocka)
if(NOT cmocka_FOUND)
    message(STATUS "cmocka is not installed: the tests are left out")
    return()
endif()

# unit/NAME.c is a cmocka program, run in a scratch folder of its own.
file(GLOB units CONFIGURE_DEPENDS unit/*.c)
if(VLCD_SANITIZE_THREADS) # the others have one thread
    list(FILTER units INCLUDE REGEX "/(session|string_table)\\.c$")
endif()
foreach(source IN LISTS units)
    get_filename_component(name ${source} NAME_WE)
    add_executable(test_${name} ${source})
    target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
    target_compile_definitions(test_${name} PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_link_libraries(test_${name} PRIVATE vlcd_net vlcd_window vlcd_client vlcd_parts
        PkgConfig::cmocka)
    set(scratch ${CMAKE_CURRENT_BINARY_DIR}/scratch/${name})
    file(MAKE_DIRECTORY ${scratch})
    add_test(NAME unit.${name} COMMAND test_${name} WORKING_DIRECTORY ${scratch})
    set_tests_properties(unit.${name} PROPERTIES TIMEOUT 900)
endforeach()
if(NOT VLCD_SANITIZE_THREADS)
    target_compile_definitions(test_export_interface PRIVATE C_COMPILER="${CMAKE_C_COMPILER}")
    target_link_libraries(test_export_interface PRIVATE ${CMAKE_DL_LIBS})
    target_sources(test_setup PRIVATE ${PROJECT_SOURCE_DIR}/src/cli/input_options.c)
    target_sources(test_open_file PRIVATE
        ${PROJECT_SOURCE_DIR}/src/cli/setup_options.c ${PROJECT_SOURCE_DIR}/src/cli/file_kind.c
        ${PROJECT_SOURCE_DIR}/src/cli/open_file.c ${PROJECT_SOURCE_DIR}/src/cli/firmware_command.c
        ${PROJECT_SOURCE_DIR}/src/cli/kept_setups.c)
    target_sources(test_inputs PRIVATE ${PROJECT_SOURCE_DIR}/src/cli/input_options.c)
endif()

# e2e/NAME.sh drives the built programs; see harness.sh.
file(GLOB scripts CONFIGURE_DEPENDS e2e/*.sh)
if(VLCD_SANITIZE_THREADS) # only those in which vlcd has several threads at work
    list(FILTER scripts INCLUDE REGEX "/(window_[^/]*|signals|listen|client_window)\\.sh$")
    if(TARGET vlcd-avr) # it is too slow under ThreadSanitizer; ./dev brings one from another build
        list(FILTER scripts EXCLUDE REGEX "/window_(firmware|kept_setup|sketch)\\.sh$")
    endif()
endif()
foreach(script IN LISTS scripts)
    get_filename_component(name ${script} NAME_WE)
    add_test(NAME e2e.${name} COMMAND bash ${script})
    set_tests_properties(e2e.${name} PROPERTIES TIMEOUT 900 SKIP_RETURN_CODE 77
        ENVIRONMENT "BUILD_DIR=${PROJECT_BINARY_DIR}")
endforeach()
