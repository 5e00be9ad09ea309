#include "os/process.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include <uv.h>

long os_process_id(void)
{
    return (long)uv_os_getpid();
}

int os_mute_stdout(void)
{
    fflush(stdout);
    int nowhere = open(OS_NULL_DEVICE, O_WRONLY);
    if (nowhere < 0) {
        return -1;
    }
    int saved = dup(STDOUT_FILENO);
    if (saved >= 0) {
        dup2(nowhere, STDOUT_FILENO);
    }
    close(nowhere);
    return saved;
}

void os_unmute_stdout(int saved)
{
    if (saved >= 0) {
        fflush(stdout);
        dup2(saved, STDOUT_FILENO);
        close(saved);
    }
}
