/* Stands for arduino-cli.exe. It gives the file that MOCK_ELF names as the result of building
 * Blink.ino; without that variable, it reports an error as GCC does on Windows. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
    const char *elf = getenv("MOCK_ELF");
    if (!elf) {
        char *sketch = argv[argc - 1];
        for (char *slash = sketch; (slash = strchr(slash, '/'));) {
            *slash = '\\';
        }
        fprintf(stderr, "%s\\Blink.ino:2:15: error: 'oops' was not declared\n", sketch);
        return 1;
    }
    for (int i = 1; i + 1 < argc; i++) {
        if (strcmp(argv[i], "--build-path") == 0) {
            char built[1024];
            snprintf(built, sizeof built, "%s/Blink.ino.elf", argv[i + 1]);
            return rename(elf, built) != 0;
        }
    }
    return 1;
}
