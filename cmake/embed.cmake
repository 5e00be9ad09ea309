# Writes FILES to OUTPUT as the table SYMBOL; see src/core/embedded.h. It is a CMake script, not a
# C program, so that cross builds need no host compiler.
set(arrays "")
set(rows "")
set(index 0)
foreach(file IN LISTS FILES)
    get_filename_component(name "${file}" NAME_WLE)
    file(READ "${file}" hex HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
    string(APPEND arrays "static const unsigned char file${index}[] = {${bytes}0};\n")
    string(APPEND rows "    {\"${name}\", (const char *)file${index}, sizeof file${index} - 1},\n")
    math(EXPR index "${index} + 1")
endforeach()
file(WRITE "${OUTPUT}" "#include \"core/embedded.h\"\n${arrays}"
    "const embedded_file ${SYMBOL}[] = {\n${rows}    {NULL, NULL, 0}};\n")
