# libelf and libdw for dependencies.sh. They expect glibc, but vlcd-avr gives them files that are
# already in memory, so the calls that Windows lacks can simply fail.
# shellcheck disable=SC2154 # here, prefix and version are set by dependencies.sh

add_elfutils() {
    mkdir -p "$prefix/include/elfutils" windows/sys
    sed -i '/include <features.h>/d; /^__\(BEGIN\|END\)_DECLS/d' libelf/elf.h
    sed -i 's/\b[ug]id_t\b/unsigned/' libelf/libelf.h
    headers libelf/{elf,gelf,libelf}.h libdw/dwarf.h
    cp -p libdw/libdw.h "$prefix/include/elfutils/"
    describe libelf "$version" '' '-lelfutils -lz'
    describe libdw "$version" '' '-lelfutils -lz -lpthread'
    touch windows/{byteswap,dlfcn,endian,error,libintl,sys/mman}.h
    cp "$here/elfutils_config.h" windows/config.h
    grep -v "_DECLS\|cdefs" /usr/include/ar.h >windows/ar.h
    compile elfutils \
        '-std=gnu11 -DHAVE_CONFIG_H -mno-ms-bitfields -Iwindows -Ilib -Ilibelf -Ilibdw -Ilibdwelf -Ilibebl -Ilibasm' \
        libelf/elf{32,64}_{getchdr,getphdr,getshdr,xlatetof}.c \
        libelf/elf_{begin,cntl,compress,compress_gnu,end,error,getdata,getphdrnum,getscn}.c \
        libelf/elf_{getshdrnum,getshdrstrndx,kind,memory,nextscn,readall,strptr,version}.c \
        libelf/gelf_{fsize,getchdr,getehdr,getphdr,getshdr,getsym,xlate,xlatetof}.c \
        libdw/dwarf_{abbrev_hash,attr,attr_integrate,begin,begin_elf,child,end,error,filesrc}.c \
        libdw/dwarf_form{addr,block,ref,ref_die,string,udata}.c \
        libdw/dwarf_get{_units,abbrev,alt,location,scopes,src_die,srcfiles,srclines}.c \
        libdw/dwarf_{hasattr,haschildren,haspc,highpc,lineno,linesrc,lowpc,nextcu,offdie}.c \
        libdw/dwarf_{diename,ranges,siblingof,sig8_hash,tag}.c libdw/frame-cache.c \
        libdw/libdw_{alloc,find_split_unit,findcu,form,visit_scopes}.c \
        libdwelf/dwelf_dwarf_gnu_debugaltlink.c libebl/eblclosebackend.c lib/next_prime.c
}
