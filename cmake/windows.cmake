# What the programs need on Windows.
enable_language(RC)
set(CMAKE_FIND_LIBRARY_SUFFIXES .a) # so that no program needs a DLL beside it
add_compile_options("$<$<COMPILE_LANGUAGE:C>:-include${PROJECT_SOURCE_DIR}/windows/prelude.h>")
add_link_options(LINKER:--stack,8388608) # as on Linux
# What the static SDL calls. These must come after it, and pkg-config does not keep that order.
string(APPEND CMAKE_C_STANDARD_LIBRARIES " -limm32 -lsetupapi -lversion -lwinmm")
