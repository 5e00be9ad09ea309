#!/usr/bin/env bash
# Compiles every file of the programs for Windows, with warnings as errors, and runs clang-tidy on
# those that are for Windows alone. It links nothing, so the headers of Debian's own libraries serve.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Stand-ins for the two headers for Linux that SDL_config.h and elf.h include.
mkdir "$work/SDL2" "$work/bits"
touch "$work/bits/auxv.h"
printf '#define HAVE_%s_H 1\n' STDARG STDDEF STDINT STDIO STRING >"$work/SDL2/_real_SDL_config.h"

flags=(-std=gnu11 -include windows/prelude.h -Isrc -Iinclude -isystem "$work"
    '-DVLCD_VERSION=""' '-DDEFAULT_PYTHON=""' -DSDL_MAIN_HANDLED
    -Duid_t=int -Dgid_t=int) # for libelf.h
for folder in /usr/include{,/SDL2,/cjson,/simavr}; do
    flags+=(-idirafter "$folder")
done

find src -name '*.c' ! -name '*posix.c' ! -path 'src/firmware/linux/*' ! -path 'src/firmware/preload/*' -print0 |
    xargs -0 -n 1 -P "$(nproc)" x86_64-w64-mingw32-gcc "${flags[@]}" -Wall -Wextra -Wconversion \
        -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Werror -S -o /dev/null
find src tests -name '*windows.c' -print0 |
    xargs -0 -I{} clang-tidy --quiet {} -- --target=x86_64-w64-mingw32 "${flags[@]}"
