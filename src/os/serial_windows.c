/* libuv cannot read a COM port, so two threads copy between the port and a named pipe. */
#include "os/serial.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include <uv.h>

#include "os/file.h"
#include "os/process.h"

enum { CHUNK_BYTES = 4096, PORT_QUEUE_BYTES = 1 << 16 };

typedef struct port_link {
    HANDLE port, pipe;
    HANDLE stop; /* an event, set when either side fails or is closed */
} port_link;

static void free_link(port_link *link)
{
    CloseHandle(link->port);
    CloseHandle(link->pipe);
    CloseHandle(link->stop);
    free(link);
}

/* Waits for a read or a write, of which `done` is the immediate result. */
static bool finish(const port_link *link, HANDLE file, OVERLAPPED *request, BOOL done, DWORD *size)
{
    if (!done && GetLastError() != ERROR_IO_PENDING) {
        return false;
    }
    const HANDLE events[] = {request->hEvent, link->stop};
    if (!done && WaitForMultipleObjects(2, events, FALSE, INFINITE) != WAIT_OBJECT_0) {
        CancelIo(file);
    }
    return GetOverlappedResult(file, request, size, TRUE);
}

/* A read of the port ends only when it has all that it asked for. */
static DWORD bytes_to_read(HANDLE port)
{
    DWORD errors = 0;
    COMSTAT status = {0};
    ClearCommError(port, &errors, &status);
    return status.cbInQue == 0 ? 1 : min(status.cbInQue, CHUNK_BYTES);
}

static void copy(const port_link *link, HANDLE from, HANDLE to)
{
    char bytes[CHUNK_BYTES];
    OVERLAPPED request = {.hEvent = CreateEventA(NULL, TRUE, FALSE, NULL)};
    DWORD size = 0;
    bool ok = true;
    while (ok) {
        DWORD wanted = from == link->port ? bytes_to_read(from) : CHUNK_BYTES;
        ok = finish(link, from, &request, ReadFile(from, bytes, wanted, NULL, &request), &size) &&
             (size == 0 ||
              finish(link, to, &request, WriteFile(to, bytes, size, NULL, &request), &size));
    }
    CloseHandle(request.hEvent);
    SetEvent(link->stop);
}

static DWORD WINAPI transmit(void *context)
{
    const port_link *link = context;
    copy(link, link->pipe, link->port);
    return 0;
}

/* Starts the other thread, and frees all when both directions have ended. */
static DWORD WINAPI receive(void *context)
{
    port_link *link = context;
    HANDLE transmitter = CreateThread(NULL, 0, transmit, link, 0, NULL);
    if (transmitter) {
        copy(link, link->port, link->pipe);
        WaitForSingleObject(transmitter, INFINITE);
        CloseHandle(transmitter);
    }
    free_link(link);
    return 0;
}

static HANDLE open_overlapped(const char *name)
{
    return CreateFileA(name, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING,
                       FILE_FLAG_OVERLAPPED, NULL);
}

/* Takes the port. Returns the descriptor of the pipe's other end, or -1. */
static int link_to_pipe(HANDLE port)
{
    static atomic_uint count;
    char name[64];
    snprintf(name, sizeof name, OS_SOCKET_PREFIX "vlcd-serial-%ld-%u", os_process_id(), count++);
    HANDLE pipe = CreateNamedPipeA(
        name, PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
        PIPE_REJECT_REMOTE_CLIENTS, 1, CHUNK_BYTES, CHUNK_BYTES, 0, NULL);
    HANDLE end = pipe == INVALID_HANDLE_VALUE ? pipe : open_overlapped(name);
    port_link *link = end == INVALID_HANDLE_VALUE ? NULL : malloc(sizeof *link);
    if (!link) {
        CloseHandle(end);
        CloseHandle(pipe);
        CloseHandle(port);
        return -1;
    }
    *link = (port_link){port, pipe, CreateEventA(NULL, TRUE, FALSE, NULL)};
    HANDLE receiver = CreateThread(NULL, 0, receive, link, 0, NULL);
    if (!receiver) {
        CloseHandle(end);
        free_link(link);
        return -1;
    }
    CloseHandle(receiver);
    return uv_open_osfhandle(end);
}

static bool set_mode(HANDLE port, unsigned baud)
{
    DCB mode = {.DCBlength = sizeof mode};
    if (!GetCommState(port, &mode)) {
        return false;
    }
    mode.BaudRate = baud;
    mode.ByteSize = 8;
    mode.Parity = NOPARITY;
    mode.StopBits = ONESTOPBIT;
    mode.fBinary = TRUE;
    mode.fDtrControl = DTR_CONTROL_ENABLE;
    mode.fRtsControl = RTS_CONTROL_ENABLE;
    mode.fParity = mode.fOutxCtsFlow = mode.fOutxDsrFlow = mode.fDsrSensitivity = FALSE;
    mode.fOutX = mode.fInX = mode.fNull = mode.fAbortOnError = FALSE;
    COMMTIMEOUTS timeouts = {0}; /* none */
    SetupComm(port, PORT_QUEUE_BYTES, CHUNK_BYTES);
    return SetCommState(port, &mode) && SetCommTimeouts(port, &timeouts);
}

bool os_serial_has_baud(unsigned baud)
{
    return baud > 0;
}

int os_open_serial(const char *path, unsigned baud, const char **cause)
{
    char name[OS_MAX_PATH]; /* COM10 and above need the prefix */
    snprintf(name, sizeof name, "%s%s", strpbrk(path, "/\\") ? "" : "\\\\.\\", path);
    HANDLE port = open_overlapped(name);
    if (port == INVALID_HANDLE_VALUE) {
        *cause = GetLastError() == ERROR_ACCESS_DENIED
                     ? "in use by another program, such as the Serial Monitor"
                     : "no such port; the Device Manager lists them, as in COM3";
        return -1;
    }
    if (!set_mode(port, baud)) {
        CloseHandle(port);
        *cause = "not a serial port, or it cannot run at this rate";
        return -1;
    }
    *cause = "cannot make a pipe for the port";
    return link_to_pipe(port);
}
