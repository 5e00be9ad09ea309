/* Included before every file of the programs when they are built for Windows. */
#define __USE_MINGW_ANSI_STDIO 1 /* printf() as C99 has it */
#define WIN32_LEAN_AND_MEAN
#define NOGDI
/* windows.h and SDL.h would include every x86 intrinsic, which is slow. */
#define _X86INTRIN_H_INCLUDED
#define _IMMINTRIN_H_INCLUDED

/* vlcd has a SEVERITY_ERROR of its own. The include guard keeps windows.h from redefining it. */
#include <_mingw.h>
#include <winerror.h>
#undef SEVERITY_ERROR

/* MinGW's isfinite() narrows in a branch that is not taken. The build for Linux has this warning.
 */
#pragma GCC diagnostic ignored "-Wfloat-conversion"
