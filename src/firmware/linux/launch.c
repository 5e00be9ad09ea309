/* Starts `vlcd run -- COMMAND`, with the library of firmware/preload in it. */
#include "firmware/host/launch.h"

#include <errno.h>
#include <linux/filter.h>
#include <linux/i2c-dev.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <uv.h>

#include "firmware/linux/static_program.h"
#include "firmware/linux/variables.h"
#include "os/file.h"
#include "util/buffer.h"

/* Linux takes longer to boot than the display does to come out of reset. */
#define POWERED_NS UINT64_C(100000000)

/* It is beside this program in the build folder, and under lib once installed. */
static bool find_library(char path[OS_MAX_PATH], message_text *error)
{
    static const char installed[] = VLCD_PRELOAD_FOLDER "/" VLCD_PRELOAD_NAME;
    size_t length = OS_MAX_PATH - sizeof installed;
    char *slash = uv_exepath(path, &length) == 0 ? strrchr(path, '/') : NULL;
    const char *const places[] = {VLCD_PRELOAD_NAME, installed};
    for (size_t i = 0; slash && i < 2; i++) {
        memcpy(slash + 1, places[i], strlen(places[i]) + 1);
        if (access(path, R_OK) == 0) {
            return true;
        }
    }
    message_set(error, "running a Linux program needs %s; install vlcd again",
                slash ? path : VLCD_PRELOAD_NAME);
    return false;
}

/* LD_PRELOAD cannot quote its separators, so such a path is replaced by a link to it. */
static bool avoid_separators(char library[OS_MAX_PATH], const char *folder, message_text *error)
{
    if (!strpbrk(library, " :")) {
        return true;
    }
    char link[OS_MAX_PATH];
    snprintf(link, sizeof link, "%s/%s", folder, VLCD_PRELOAD_NAME);
    if (strpbrk(link, " :") || (symlink(library, link) != 0 && errno != EEXIST)) {
        message_set(error, "cannot preload %s, whose path has a space or a colon", library);
        return false;
    }
    memcpy(library, link, sizeof link);
    return true;
}

static bool make_clock_file(const char *folder, host_launch *launch, message_text *error)
{
    char path[OS_MAX_PATH];
    snprintf(path, sizeof path, "%s/clock", folder);
    unlink(path); /* a process of an earlier start may still have it mapped */
    FILE *file = fopen(path, "w");
    if (!file) {
        message_set(error, "cannot create %s: %s", path, strerror(errno));
        return false;
    }
    fclose(file);
    launch_set_variable(launch, PRELOAD_CLOCK_VARIABLE, path);
    return true;
}

static void prepend_variable(host_launch *launch, const char *name, const char *value)
{
    const char *old = getenv(name);
    buffer text = {0};
    buffer_printf(&text, "%s%s%s", value, old && *old ? ":" : "", old ? old : "");
    launch_set_variable(launch, name, text.data);
    buffer_free(&text);
}

/* For a child that the library cannot reach, such as a static one. The kernel refuses i2c-dev's
 * ioctls to this process and all that it starts, so none can address a real chip. The library
 * answers its own without the kernel, and works as well on a kernel that has no seccomp. */
static void refuse_real_i2c(void)
{
    enum { LOW_WORD = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 4 : 0 };
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_ioctl, 0, 4),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[1]) + LOW_WORD),
        BPF_JUMP(BPF_JMP | BPF_JGE | BPF_K, I2C_RETRIES, 0, 2),
        BPF_JUMP(BPF_JMP | BPF_JGT | BPF_K, I2C_SMBUS, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
    const struct sock_fprog filter = {COUNT_OF(steps), steps};
    prctl(PR_SET_NO_NEW_PRIVS, 1UL, 0UL, 0UL, 0UL);
    prctl(PR_SET_SECCOMP, (unsigned long)SECCOMP_MODE_FILTER, &filter, 0UL, 0UL);
}

bool linux_launch(const launch_request *request, host_launch *launch, message_text *error)
{
    if (is_static_program(request->words[0], NULL)) {
        message_set(error, STATIC_PROGRAM_MESSAGE, request->words[0]);
        return false;
    }
    char library[OS_MAX_PATH];
    if (!find_library(library, error) || !avoid_separators(library, request->folder, error) ||
        !make_clock_file(request->folder, launch, error)) {
        return false;
    }
    for (const char *const *word = request->words; *word; word++) {
        launch_add_argument(launch, *word);
    }
    prepend_variable(launch, "LD_PRELOAD", library);
    /* A program that was built with ASan would refuse to start after a preloaded library. */
    prepend_variable(launch, "ASAN_OPTIONS", "verify_asan_link_order=0");
    /* The output is a pipe, on which Python would hold back what is printed. */
    launch_set_variable(launch, "PYTHONUNBUFFERED", "1");
    launch->powered_ns = POWERED_NS;
    launch->silent_hint = "the program sent nothing on /dev/i2c-N. If it tried to: a statically "
                          "linked program, or one in Go, bypasses the library that provides it";
    refuse_real_i2c();
    return true;
}
