cmake_minimum_required(VERSION 3.18)
project(vlcd VERSION 1.0.0 LANGUAGES C DESCRIPTION "Simulator of HD44780 character LCDs")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" VLCD_TOP_LEVEL)
option(VLCD_PROGRAMS "Build the programs, not only the libraries" ${VLCD_TOP_LEVEL})
option(VLCD_TESTS "Build the tests, if cmocka is there" ${VLCD_TOP_LEVEL})
option(VLCD_WERROR "Make warnings in the product's source errors" OFF)
option(VLCD_SANITIZE "Build with ASan and UBSan" OFF)

if(VLCD_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/layers.cmake)

if(VLCD_SANITIZE)
    add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=address,undefined)
endif()

vlcd_layer(core)
vlcd_embed(vlcd_core vlcd_fonts fonts/*.font)
target_include_directories(vlcd_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
add_library(vlcd::core ALIAS vlcd_core)
include(cmake/client.cmake)

if(NOT VLCD_PROGRAMS)
    return()
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(cjson REQUIRED IMPORTED_TARGET libcjson)
pkg_check_modules(uv REQUIRED IMPORTED_TARGET libuv)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(png REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(cgif REQUIRED IMPORTED_TARGET cgif)
pkg_check_modules(sdl REQUIRED IMPORTED_TARGET sdl2 SDL2_ttf)

# Each layer names only layers above it in this list, so dependencies point toward the core.
vlcd_layer(base vlcd_core PkgConfig::uv PkgConfig::utf8proc m)
vlcd_layer(formats vlcd_base PkgConfig::cjson)
vlcd_layer(rig vlcd_formats)
vlcd_layer(timeline vlcd_rig)
vlcd_layer(scene vlcd_rig)
vlcd_layer(render vlcd_timeline PkgConfig::png PkgConfig::cgif)
vlcd_layer(session vlcd_scene vlcd_render)
vlcd_layer(net vlcd_session)
vlcd_layer(window vlcd_session PkgConfig::sdl)
vlcd_embed(vlcd_rig builtin_modules assets/modules/*.json)
vlcd_embed(vlcd_scene builtin_scenes scenes/*.json)

add_custom_target(programs)
vlcd_program(vlcd cli vlcd_net vlcd_window)
include(cmake/avr.cmake)

if(VLCD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
