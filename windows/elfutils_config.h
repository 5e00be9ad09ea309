/* The config.h of elfutils for Windows. See elfutils.bash. */
#include <errno.h>
#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define HAVE_ERROR_H 1
#define HAVE_DECL_MEMPCPY 1
#define error(...) abort()
#define dgettext(domain, text) (text)

#define LITTLE_ENDIAN 1234
#define BIG_ENDIAN 4321
#define BYTE_ORDER LITTLE_ENDIAN
#define bswap_16 __builtin_bswap16
#define bswap_32 __builtin_bswap32
#define bswap_64 __builtin_bswap64
#define be64toh __builtin_bswap64
#define htobe64 __builtin_bswap64

#define MAP_FAILED ((void *)-1)
#define mmap(...) MAP_FAILED
#define munmap(...) 0
#define pread(...) (errno = ENOSYS, -1)
#define pwrite(...) (errno = ENOSYS, -1)
#define fcntl(...) (errno = ENOSYS, -1)
#define realpath(...) ((char *)NULL)
#define sysconf(name) 4096
/* MinGW cannot free a search tree. vlcd-avr opens one file in its life. */
#define tdestroy(...) ((void)0)
#define rawmemchr(text, byte) strchr((const char *)(text), byte)
#define stpcpy(to, from) (strcpy(to, from) + strlen(from))
#define strndup(text, size) strncpy(calloc((size) + 1, 1), text, size)

typedef unsigned uid_t, gid_t;

#include "eu-config.h"
