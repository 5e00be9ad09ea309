/* Stands for python.exe. It opens vlcd-host's named pipe as the runtime does, and writes "A" to a
 * display behind a PCF8574. */
#include <stdio.h>
#include <stdlib.h>

static void write_nibble(FILE *pipe, unsigned rs, unsigned nibble)
{
    unsigned port = nibble << 4 | 0x08 | rs;
    char reply[64];
    fprintf(pipe, "+5000000 i2c w27:%02x%02x%02x\n", port, port | 0x04, port);
    fflush(pipe);
    if (!fgets(reply, sizeof reply, pipe)) {
        exit(1);
    }
    fseek(pipe, 0, SEEK_CUR); /* C asks for this between a read and a write */
}

int main(void)
{
    const char *path = getenv("VLCD_HOST_SOCKET");
    FILE *pipe = path ? fopen(path, "r+b") : NULL;
    if (!pipe) {
        return 1;
    }
    static const unsigned init[] = {3, 3, 3, 2, 2, 8, 0, 0xc, 0, 1};
    for (size_t i = 0; i < sizeof init / sizeof *init; i++) {
        write_nibble(pipe, 0, init[i]);
    }
    write_nibble(pipe, 1, 'A' >> 4);
    write_nibble(pipe, 1, 'A' & 15);
    return fclose(pipe) != 0;
}
