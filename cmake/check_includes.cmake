# Fails if a file of one layer includes a header that the layer may not use. Run by the build, with
#   SOURCE_DIR  the project's src/
#   FOLDER      the layer's folder in it
#   FOLDERS     that folder, and those of the layers that it depends on, directly or not
#   LIBRARIES   what the layer itself names as a dependency
cmake_minimum_required(VERSION 3.18)

# The headers of each library in cmake/dependencies.cmake and cmake/avr.cmake.
set(libraries sdl uv png gif cjson utf8proc simavr zlib zip)
set(zlib_headers "^zlib")
set(zip_headers "^zip")
set(sdl_headers "^SDL")
set(uv_headers "^uv[./]")
set(png_headers "^(libpng.*/)?png")
set(gif_headers "^gif_lib")
set(cjson_headers "^(cjson/)?cJSON")
set(utf8proc_headers "^utf8proc")
set(simavr_headers "^(simavr/|sim_|avr_|gelf|libelf|elfutils/|dwarf)")

function(check_include file header)
    if(header MATCHES "(^|/)\\.\\./")
        set(advice "name it by its path from src/")
    elseif(EXISTS ${SOURCE_DIR}/${header})
        list(JOIN FOLDERS "|" allowed)
        if(NOT header MATCHES "^(${allowed})/")
            set(advice "the layer ${FOLDER} does not depend on that layer")
        endif()
    else()
        foreach(library IN LISTS libraries)
            string(REPLACE PkgConfig::gif GIF::GIF target PkgConfig::${library})
            if(header MATCHES "${${library}_headers}" AND NOT target IN_LIST LIBRARIES)
                set(advice "the layer ${FOLDER} does not name ${target}")
            endif()
        endforeach()
    endif()
    if(advice) # the leading space keeps CMake from wrapping the line
        message(SEND_ERROR " src/${file} includes ${header}: ${advice} (see CMakeLists.txt)")
    endif()
endfunction()

set(directive "^[ \t]*#[ \t]*include[ \t]*[\"<]([^\">]+)[\">]")
file(GLOB_RECURSE files RELATIVE ${SOURCE_DIR} ${SOURCE_DIR}/${FOLDER}/*.[ch])
foreach(file IN LISTS files)
    file(STRINGS ${SOURCE_DIR}/${file} lines REGEX "${directive}")
    foreach(line IN LISTS lines)
        if(line MATCHES "${directive}")
            check_include(${file} ${CMAKE_MATCH_1})
        endif()
    endforeach()
endforeach()
