# One folder under src/ is one static library or one program. A layer may include the headers of
# the layers that it depends on, directly or not, and of the libraries that it names itself.

# vlcd_check_includes(TARGET FOLDER DEPENDENCY...) makes the target's build enforce that.
function(vlcd_check_includes target folder)
    set(folders ${folder})
    foreach(dependency IN LISTS ARGN)
        if(dependency MATCHES "^vlcd_") # fails unless it is already defined, so there is no cycle
            get_target_property(inherited ${dependency} VLCD_FOLDERS)
            list(APPEND folders ${inherited})
        endif()
    endforeach()
    list(REMOVE_DUPLICATES folders)
    set_target_properties(${target} PROPERTIES VLCD_FOLDERS "${folders}")

    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${folder}/*.[ch])
    set(script ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
    set(stamp ${PROJECT_BINARY_DIR}/generated/${target}.checked)
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated)
    add_custom_command(OUTPUT ${stamp} DEPENDS ${files} ${script} VERBATIM
        COMMENT "Checking the includes of src/${folder}"
        COMMAND ${CMAKE_COMMAND} -DSOURCE_DIR=${PROJECT_SOURCE_DIR}/src -DFOLDER=${folder}
                "-DFOLDERS=${folders}" "-DLIBRARIES=${ARGN}" -P ${script}
        COMMAND ${CMAKE_COMMAND} -E touch ${stamp})
    target_sources(${target} PRIVATE ${stamp})
endfunction()

function(vlcd_add_sources target folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${folder}/*.c)
    # posix.c and windows.c, or NAME_posix.c and NAME_windows.c, are for one system each.
    if(WIN32)
        list(FILTER sources EXCLUDE REGEX "[/_]posix\\.c$")
    else()
        list(FILTER sources EXCLUDE REGEX "[/_]windows\\.c$")
    endif()
    target_sources(${target} PRIVATE ${sources})
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
    target_compile_definitions(${target} PRIVATE VLCD_VERSION="${PROJECT_VERSION}")
    if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
        target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
            -Wstrict-prototypes -Wmissing-prototypes $<$<BOOL:${VLCD_WERROR}>:-Werror>)
    endif()
    # Integer constants are unnamed enums here, and scaling a float by one is meant.
    target_compile_options(${target} PRIVATE $<$<C_COMPILER_ID:Clang>:-Wno-enum-float-conversion>)
endfunction()

# vlcd_layer(FOLDER DEPENDENCY...) makes the library vlcd_NAME, from the last part of FOLDER.
function(vlcd_layer folder)
    get_filename_component(name ${folder} NAME)
    add_library(vlcd_${name} STATIC)
    vlcd_add_sources(vlcd_${name} ${folder})
    vlcd_check_includes(vlcd_${name} ${folder} ${ARGN})
    target_link_libraries(vlcd_${name} PUBLIC ${ARGN})
endfunction()

# vlcd_publish(FOLDER NAME) offers a layer to other projects, as vlcd::FOLDER and libNAME.a.
function(vlcd_publish folder name)
    set(target vlcd_${folder})
    add_library(vlcd::${folder} ALIAS ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${folder} OUTPUT_NAME ${name})
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
    if(UNIX)
        set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
        # Otherwise -fPIC stops GCC from inlining one public function into another.
        target_compile_options(${target} PRIVATE $<$<C_COMPILER_ID:GNU>:-fno-semantic-interposition>)
    endif()
endfunction()

# vlcd_program(NAME FOLDER DEPENDENCY...)
function(vlcd_program name folder)
    add_executable(${name})
    vlcd_add_sources(${name} ${folder})
    vlcd_check_includes(${name} ${folder} ${ARGN})
    target_link_libraries(${name} PRIVATE ${ARGN})
    add_dependencies(programs ${name})
    if(WIN32)
        target_sources(${name} PRIVATE ${PROJECT_SOURCE_DIR}/windows/vlcd.rc)
    endif()
endfunction()

# vlcd_embed(TARGET SYMBOL [PATTERN]) compiles the matching files in, as `embedded_file SYMBOL[]`.
function(vlcd_embed target symbol)
    set(files "")
    if(ARGN)
        file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${ARGN})
    endif()
    set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
    set(output ${PROJECT_BINARY_DIR}/generated/${symbol}.c)
    add_custom_command(OUTPUT ${output} DEPENDS ${files} ${script} VERBATIM
        COMMAND ${CMAKE_COMMAND} -DSYMBOL=${symbol} "-DFILES=${files}" -DOUTPUT=${output} -P ${script})
    target_sources(${target} PRIVATE ${output})
endfunction()
