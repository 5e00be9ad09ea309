/* The parts of os/ that libuv does not offer, for Windows. Arguments, paths and the environment are
 * UTF-8 because of windows/vlcd.manifest. */
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>

#include <uv.h>

#include "os/file.h"
#include "os/pages.h"
#include "os/process.h"
#include "os/terminal.h"

static UINT console_code_page;
static bool has_standard_error;

static void restore_code_page(void)
{
    fflush(stdout);
    SetConsoleOutputCP(console_code_page);
}

static bool is_open(DWORD which)
{
    return GetFileType(GetStdHandle(which)) != FILE_TYPE_UNKNOWN;
}

/* vlcd.exe has no console of its own. Streams that are not redirected go to the console that
 * started it, or nowhere after a double click. */
static void open_standard_streams(void)
{
    const bool inherited[] = {is_open(STD_INPUT_HANDLE), is_open(STD_OUTPUT_HANDLE),
                              is_open(STD_ERROR_HANDLE)};
    bool has_console =
        !(inherited[OS_STDOUT] && inherited[OS_STDERR]) && AttachConsole(ATTACH_PARENT_PROCESS);
    has_standard_error = inherited[OS_STDERR] || has_console;
    FILE *const streams[] = {stdin, stdout, stderr};
    for (int file = OS_STDIN; file <= OS_STDERR; file++) {
        const char *device = has_console && file != OS_STDIN ? "CONOUT$" : OS_NULL_DEVICE;
        if (!inherited[file] && freopen(device, "r+b", streams[file])) {
            _dup2(_fileno(streams[file]), file);
        }
        _setmode(file, _O_BINARY);
    }
    /* Unbuffered, printf() would give a console the bytes of a character one at a time. Standard
     * error is written in whole lines. */
    setvbuf(stdout, NULL, _IOFBF, 1 << 16);
    setvbuf(stderr, NULL, _IONBF, 0);
}

void os_init(void)
{
    open_standard_streams();
    for (int file = OS_STDOUT; file <= OS_STDERR; file++) {
        DWORD mode = 0;
        if (GetConsoleMode(uv_get_osfhandle(file), &mode)) {
            SetConsoleMode(uv_get_osfhandle(file), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
        }
    }
    console_code_page = GetConsoleOutputCP();
    if (console_code_page != 0 && SetConsoleOutputCP(CP_UTF8)) {
        atexit(restore_code_page);
    }
}

bool os_has_standard_error(void)
{
    return has_standard_error;
}

void os_set_stop_handler(void (*handler)(int number))
{
    signal(SIGINT, handler);
    signal(SIGTERM, handler);
    signal(SIGBREAK, handler);
}

void os_prefer_huge_pages(void *memory, size_t size)
{
    (void)memory, (void)size;
}

unsigned os_max_open_files(void)
{
    return UINT_MAX;
}

/* fopen() has no mode "x" here, and its files cannot be renamed while they are open. */
static FILE *create(const char *path, int flags, const char *mode)
{
    uv_fs_t request;
    int file = uv_fs_open(NULL, &request, path, flags | UV_FS_O_CREAT | UV_FS_O_EXCL, 0666, NULL);
    uv_fs_req_cleanup(&request);
    if (file < 0) {
        errno = file == UV_EEXIST   ? EEXIST
                : file == UV_ENOENT ? ENOENT
                : file == UV_ENOSPC ? ENOSPC
                                    : EACCES;
        return NULL;
    }
    return _fdopen(file, mode);
}

FILE *os_create(const char *path)
{
    return create(path, UV_FS_O_WRONLY, "wb");
}

/* tmpfile() uses the root of the drive, where only an administrator may write. */
FILE *os_create_temporary(void)
{
    char *path = _tempnam(NULL, "vlcd");
    FILE *file = path ? create(path, UV_FS_O_RDWR | UV_FS_O_TEMPORARY, "w+b") : NULL;
    free(path);
    return file;
}

bool os_readable(int file)
{
    HANDLE handle = uv_get_osfhandle(file);
    DWORD waiting = 0;
    return GetFileType(handle) != FILE_TYPE_PIPE ||
           !PeekNamedPipe(handle, NULL, 0, NULL, &waiting, NULL) || waiting > 0;
}

unsigned os_terminal_columns(int file)
{
    CONSOLE_SCREEN_BUFFER_INFO console;
    if (!GetConsoleScreenBufferInfo(uv_get_osfhandle(file), &console)) {
        return 0;
    }
    return (unsigned)(console.srWindow.Right - console.srWindow.Left + 1);
}
