#!/usr/bin/env bash
# Gets the libraries that vlcd needs from Debian's source packages, and cross-builds them as small
# static libraries in build-windows/prefix. Each is built once.
#
# The sources are compiled directly: their own build systems would add parts that vlcd does not
# use, and those of simavr, giflib and elfutils do not support this target.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=${here%/*}/build-windows
prefix=$work/prefix
target=x86_64-w64-mingw32

private_apt() {
    "$1" -o Dir::Etc::SourceList="$work/apt/sources.list" -o Dir::Etc::SourceParts="$work/apt/parts" \
        -o Dir::State::Lists="$work/apt/lists" -o Dir::Cache="$work/apt/cache" \
        -o APT::Sandbox::User="$(id -un)" "${@:2}"
}

# A private copy of the system's sources list that asks for source packages.
update_index() {
    [ ! -e "$work/apt/updated.$$" ] || return 0
    rm -rf "$work/apt"
    mkdir -p "$work"/apt/{parts,lists/partial,cache}
    local file
    for file in /etc/apt/sources.list.d/*.sources; do
        [ ! -f "$file" ] || sed 's/^Types:.*/Types: deb-src/' "$file" >"$work/apt/parts/${file##*/}"
    done
    for file in /etc/apt/sources.list /etc/apt/sources.list.d/*.list; do
        [ ! -f "$file" ] || sed -n 's/^deb\([[:space:]]\)/deb-src\1/p' "$file"
    done >"$work/apt/sources.list"
    private_apt apt-get update -qq || true # one source without source packages need not stop the rest
    touch "$work/apt/updated.$$"
}

# Unpacks the newest version of a source package that the archive can supply.
get_source() {
    [ ! -d "$work/sources/$1" ] || return 0
    update_index
    local version download=$work/sources/download
    for version in $(private_apt apt-cache showsrc --only-source "$1" | sed -n 's/^Version: //p' | sort -rVu); do
        rm -rf "$download"
        mkdir -p "$download"
        if (cd "$download" && private_apt apt-get source -qq --download-only --only-source "$1=$version"); then
            dpkg-source -q --no-check --no-copy -x "$download"/*.dsc "$download/tree" >/dev/null
            mv "$download/tree" "$work/sources/$1"
            rm -rf "$download"
            return
        fi
        echo "$1 $version cannot be had; trying an older version." >&2
    done
    echo "apt cannot get the source package $1." >&2
    exit 1
}

# describe MODULE VERSION CFLAGS LIBS writes a file for pkg-config.
describe() {
    printf 'Name: %s\nDescription: %s\nVersion: %s\nCflags: -I"%s" %s\nLibs: -L"%s" %s\n' \
        "$1" "$1" "$2" "$prefix/include" "$3" "$prefix/lib" "$4" >"$prefix/lib/pkgconfig/$1.pc"
}

# compile LIBRARY 'FLAGS' FILE...: a file that has its object already is not compiled again.
compile() {
    local library=$prefix/lib/lib$1.a sources=("${@:3}") missing=() flags file
    for file in "${sources[@]}"; do
        [ -s "$file.obj" ] || missing+=("$file")
    done
    [[ ${#missing[@]} -gt 0 || ! -f $library ]] || return 0
    echo "Building lib$1.a for Windows" >&2
    rm -f "$library"
    # windows.h and SDL.h would include every x86 intrinsic, which doubles the time.
    read -ra flags <<<"-O2 -w -DNDEBUG -D_X86INTRIN_H_INCLUDED -D_IMMINTRIN_H_INCLUDED $2"
    printf '%s\n' "${missing[@]}" |
        xargs -r -P "$(nproc)" -I{} "$target-gcc" "${flags[@]}" -I"$prefix/include" -c {} -o {}.obj
    "$target-ar" rcs "$library" "${sources[@]/%/.obj}"
}

headers() {
    cp -rpuL "$@" "$prefix/include/"
}

add_libsdl2() {
    if ! grep -q SDL_AUDIO_DISABLED include/SDL_config_windows.h; then
        sed -Ei '/^#define SDL_(AUDIO_DRIVER|JOYSTICK|HAPTIC|SENSOR|VIDEO_(RENDER|OPENGL|VULKAN))/d' \
            include/SDL_config_windows.h
        printf '#define SDL_%s_DISABLED 1\n' AUDIO JOYSTICK HAPTIC SENSOR HIDAPI RENDER POWER \
            >>include/SDL_config_windows.h
        sed -i 's/^#define SDL_DYNAMIC_API 1/#define SDL_DYNAMIC_API 0/' src/dynapi/SDL_dynapi.h
    fi
    headers include/*.h
    describe sdl2 "$version" -DSDL_MAIN_HANDLED -lSDL2
    compile SDL2 '-DHAVE_LIBC=1 -DSDL_HAVE_BLIT_AUTO=0 -DSDL_HAVE_YUV=0 -DSDL_HAVE_RLE=0' \
        src/*.c src/{atomic,cpuinfo,events,file,locale,misc,render,stdlib,thread,timer,video}/*.c \
        src/{filesystem,loadso,locale,misc,thread,timer,video}/windows/*.c src/video/dummy/*.c \
        src/core/windows/SDL_windows.c src/thread/generic/SDL_syscond.c
}

add_freetype() {
    printf 'FT_USE_MODULE(%s)\n' 'FT_Driver_ClassRec, tt_driver_class' \
        'FT_Module_Class, sfnt_module_class' 'FT_Module_Class, psnames_module_class' \
        'FT_Renderer_Class, ft_smooth_renderer_class' >include/freetype/config/ftmodule.h
    sed -Ei '/^#define FT_CONFIG_OPTION_(USE_ZLIB|USE_LZW|MAC_FONTS|SVG)/d' include/freetype/config/ftoption.h
    headers include/*
    compile freetype -DFT2_BUILD_LIBRARY src/base/ft{base,bitmap,debug,glyph,init,mm,stroke,system}.c \
        src/truetype/truetype.c src/sfnt/sfnt.c src/psnames/psnames.c src/smooth/smooth.c
}

add_libsdl2-ttf() {
    headers SDL_ttf.h
    describe SDL2_ttf "$version" '' '-lSDL2_ttf -lfreetype -lSDL2'
    compile SDL2_ttf -DTTF_USE_HARFBUZZ=0 SDL_ttf.c
}

add_libuv1() {
    headers include/*
    describe libuv "$version" '' '-luv -lws2_32 -liphlpapi -lpsapi -luserenv -ldbghelp -lole32'
    compile uv '-Isrc -DWIN32_LEAN_AND_MEAN -D_WIN32_WINNT=0x0602 -fno-strict-aliasing' src/*.c src/win/*.c
}

add_cjson() {
    headers cJSON.h
    describe libcjson "$version" -DCJSON_HIDE_SYMBOLS -lcjson
    compile cjson '-DCJSON_HIDE_SYMBOLS -D__USE_MINGW_ANSI_STDIO=1' cJSON.c
}

add_libpng1.6() {
    cp -p scripts/pnglibconf.h.prebuilt pnglibconf.h
    headers png.h pngconf.h pnglibconf.h
    describe libpng "$version" '' '-lpng -lz'
    compile png '' png.c png{error,get,mem,read,rio,rtran,rutil,set,trans,wio,write,wtran,wutil}.c
}

add_utf8proc() {
    headers utf8proc.h
    describe libutf8proc "$version" -DUTF8PROC_STATIC -lutf8proc
    compile utf8proc -DUTF8PROC_STATIC utf8proc.c
}

add_giflib() {
    headers gif_lib.h
    compile gif '' egif_lib.c gif_err.c gif_hash.c gifalloc.c openbsd-reallocarray.c
}

add_libzip() {
    sed -E -e 's/#cmakedefine/#define/; s/\$\{LIBZIP_TYPES_INCLUDE\}/#include <inttypes.h>/' \
        -e 's/\$\{ZIP_NULLABLE_DEFINES\}/#define _Nullable\n#define _Nonnull/' \
        -e 's/\$\{ZIP_(U?INT[0-9]+_T)\}/\L\1/' cmake-zipconf.h.in >lib/zipconf.h
    touch -r cmake-zipconf.h.in lib/zipconf.h
    headers lib/zip.h lib/zipconf.h
    describe libzip "$version" '' '-lzip -lz'
    {
        echo '#include "zipconf.h"'
        printf '#define HAVE_%s\n' FSEEKO FTELLO SNPRINTF STRCASECMP STRDUP STDBOOL_H UNISTD_H
        printf '#define SIZEOF_%s 8\n' OFF_T SIZE_T
    } >lib/config.h
    local error='^#define ZIP_ER_.*/\* ([NSZ]) (.*) \*/'
    cat >lib/zip_err_str.c <<END
#include "zipint.h"
enum { N = ZIP_ET_NONE, S = ZIP_ET_SYS, Z = ZIP_ET_ZLIB };
const char *const _zip_err_str[] = {$(sed -En "s|$error|\"\2\",|p" lib/zip.h)};
const int _zip_err_type[] = {$(sed -En "s|$error|\1,|p" lib/zip.h)};
const int _zip_nerr_str = sizeof _zip_err_str / sizeof *_zip_err_str;
END
    local files
    mapfile -t files < <(printf '%s\n' lib/*.c | grep -vE 'bzip2|_xz|crypto|aes|unix|uwp|mkstemp|stdio_named')
    compile zip '-Ilib -D_FILE_OFFSET_BITS=64 -DWIN32_LEAN_AND_MEAN' "${files[@]}"
}

add_simavr() {
    cd simavr
    mkdir -p "$prefix/include/simavr"
    cp -rp sim/*.h sim/avr "$prefix/include/simavr/"
    describe simavr "$version" "-I\"$prefix/include/simavr\"" '-lsimavr -lws2_32'
    local kinds files
    mapfile -t kinds < <(sed -n 's/^avr_kind_t \([a-z0-9_]*\) *=.*/\1/p' cores/*.c)
    echo "#define CONFIG_SIMAVR_VERSION \"$version\"" >sim_core_config.h
    {
        printf 'extern avr_kind_t %s;\n' "${kinds[@]}"
        echo "avr_kind_t *avr_kind[] = {$(printf '&%s, ' "${kinds[@]}") NULL};"
    } >sim_core_decl.h
    mapfile -t files < <(printf '%s\n' sim/*.c cores/*.c | grep -vE 'run_avr|sim_elf')
    # Only simavr's reader of VCD files, which vlcd-avr does not use, calls strsep().
    compile simavr '-Dstrsep(...)=NULL -std=gnu99 -I. -Isim -Icores -idirafter /usr/lib/avr/include' "${files[@]}"
}

# shellcheck source=elfutils.bash
source "$here/elfutils.bash"

mkdir -p "$prefix"/{include,lib/pkgconfig} "$work/sources"
describe zlib "$(sed -n 's/^#define ZLIB_VERSION "\(.*\)"/\1/p' "/usr/$target/include/zlib.h")" '' -lz
for package in libuv1 cjson libpng1.6 utf8proc giflib libzip libsdl2 freetype libsdl2-ttf simavr elfutils; do
    get_source "$package"
    version=$(sed -En '1s/.*\(([0-9]+:)?([0-9.]+).*/\2/p' "$work/sources/$package/debian/changelog")
    cd "$work/sources/$package"
    "add_$package"
done
