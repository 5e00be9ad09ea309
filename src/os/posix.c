/* The parts of os/ that libuv does not offer, for Linux, macOS and the BSDs. */
#include <assert.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <termios.h>

#include <uv.h>

#include "os/file.h"
#include "os/pages.h"
#include "os/process.h"
#include "os/serial.h"
#include "os/terminal.h"

void os_init(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool os_has_standard_error(void)
{
    return true;
}

void os_set_stop_handler(void (*handler)(int number))
{
    const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
}

void os_prefer_huge_pages(void *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    const size_t huge_page = 2 << 20;
    size_t unaligned = -(uintptr_t)memory % huge_page;
    if (size > unaligned) {
        madvise((char *)memory + unaligned, (size - unaligned) / huge_page * huge_page,
                MADV_HUGEPAGE);
    }
#else
    (void)memory, (void)size;
#endif
}

unsigned os_max_open_files(void)
{
    struct rlimit limit;
    bool limited = getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur < UINT_MAX;
    return limited ? (unsigned)limit.rlim_cur : UINT_MAX;
}

FILE *os_create(const char *path)
{
    return fopen(path, "wbx");
}

FILE *os_create_temporary(void)
{
    return tmpfile();
}

bool os_readable(int file)
{
    struct pollfd request = {.fd = file, .events = POLLIN};
    return poll(&request, 1, 0) > 0;
}

/* B0 if the rate is not a standard one. */
static speed_t speed_of(unsigned baud)
{
    static const speed_t speeds[][2] = {
        {1200, B1200},       {2400, B2400},       {4800, B4800},
        {9600, B9600},       {19200, B19200},     {38400, B38400},
        {57600, B57600},     {115200, B115200},   {230400, B230400},
#ifdef B2000000
        {460800, B460800},   {500000, B500000},   {921600, B921600},
        {1000000, B1000000}, {2000000, B2000000},
#endif
    };
    for (size_t i = 0; i < sizeof speeds / sizeof speeds[0]; i++) {
        if (speeds[i][0] == baud) {
            return speeds[i][1];
        }
    }
    return B0;
}

bool os_serial_has_baud(unsigned baud)
{
    return speed_of(baud) != B0;
}

/* Not through libserialport, which refuses pseudo-terminals. */
int os_open_serial(const char *path, unsigned baud, const char **cause)
{
    assert(os_serial_has_baud(baud));
    uv_fs_t request;
    int flags = UV_FS_O_RDWR | UV_FS_O_NOCTTY | UV_FS_O_NONBLOCK;
    int file = uv_fs_open(NULL, &request, path, flags, 0, NULL);
    uv_fs_req_cleanup(&request);
    if (file < 0) {
        *cause = file == UV_EACCES ? "permission denied; on Debian, join the group dialout"
                                   : os_error_text(file);
        return -1;
    }
    struct termios mode;
    bool ok = tcgetattr(file, &mode) == 0;
    if (ok) {
        cfmakeraw(&mode);
        mode.c_cflag = (mode.c_cflag & ~(tcflag_t)(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
        ok = cfsetspeed(&mode, speed_of(baud)) == 0 && tcsetattr(file, TCSANOW, &mode) == 0;
    }
    if (!ok) {
        *cause = "not a serial port";
        os_close(file);
    }
    return ok ? file : -1;
}

unsigned os_terminal_columns(int file)
{
    struct winsize size = {0};
    if (ioctl(file, TIOCGWINSZ, &size) != 0) {
        return 0;
    }
    return size.ws_col > 0 ? size.ws_col : 80; /* a serial console does not know its size */
}
