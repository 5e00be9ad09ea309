/* Runs a target on each file named, so that the kept inputs are tests with any compiler. */
#include "fuzz.h"

#include <stdlib.h>

int main(int argc, char **argv)
{
    REQUIRE(argc > 1);
    for (int i = 1; i < argc; i++) {
        puts(argv[i]);
        fflush(stdout);
        FILE *file = fopen(argv[i], "rb");
        REQUIRE(file && fseek(file, 0, SEEK_END) == 0);
        long size = ftell(file);
        REQUIRE(size > 0);
        rewind(file);
        uint8_t *data = allocate((size_t)size, 1); /* exact, so that ASan sees a read past it */
        REQUIRE(fread(data, (size_t)size, 1, file) == 1);
        fclose(file);
        LLVMFuzzerTestOneInput(data, (size_t)size);
        free(data);
    }
    return EXIT_SUCCESS;
}
