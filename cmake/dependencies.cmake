# The libraries that the programs cannot do without. docs/install.md lists the same versions.

function(vlcd_missing what debian_package)
    message(FATAL_ERROR "${what} is not installed, or is too old. "
        "Debian and Ubuntu call it ${debian_package}.\n"
        "./dev run installs all that is missing, or names it on other systems. "
        "With -DVLCD_PROGRAMS=OFF only the core and the client are built, and they need nothing.")
endfunction()

# vlcd_require(NAME DEBIAN_PACKAGE MODULE...) makes PkgConfig::NAME.
function(vlcd_require name debian_package)
    pkg_check_modules(${name} IMPORTED_TARGET ${ARGN})
    if(NOT ${name}_FOUND)
        list(JOIN ARGN " or " modules)
        vlcd_missing("${modules}" "${debian_package}")
    endif()
endfunction()

find_package(PkgConfig)
if(NOT PKG_CONFIG_FOUND)
    vlcd_missing(pkg-config pkg-config)
endif()
vlcd_require(cjson libcjson-dev libcjson>=1.7.13)
vlcd_require(uv libuv1-dev libuv>=1.34)
vlcd_require(utf8proc libutf8proc-dev libutf8proc>=2.1)
vlcd_require(zlib zlib1g-dev zlib>=1.2)
vlcd_require(zip libzip-dev libzip>=1.0)
vlcd_require(png libpng-dev libpng>=1.6)
find_package(GIF 5.1) # giflib has no file for pkg-config
if(NOT GIF_FOUND)
    vlcd_missing("giflib 5.1 or later" libgif-dev)
endif()
vlcd_require(sdl "libsdl2-dev and libsdl2-ttf-dev" sdl2>=2.0.18 SDL2_ttf>=2.0.18)
