#!/usr/bin/env bash
# The Debian package, unpacked into a directory.
# shellcheck source=../packaging/builds.sh
source "$(dirname "$0")/builds.sh"

# Each library that a tool links is in a package that this one depends on.
expect_dependencies() {
    local library
    dpkg-deb --field "$1" Depends | tr ',' '\n' | awk '{print $1}' >depends
    objdump -p root/usr/bin/* | awk '$1 == "NEEDED" {print $2}' | sort -u >libraries
    expect_text libraries libc.so libfreetype.so libhidapi-hidraw.so
    while read -r library; do
        dpkg-query --search "*/$library" | sed 's/:.*//' >owners
        grep -qxFf owners depends || fail "$library is in $(<owners), which is not a dependency"
    done <libraries
    expect_no_text depends -dev
}

test_package() {
    local page
    (umask 077 && expect_exit 0 cpack --config "$CPACK_CONFIG" -B made)
    set -- made/vfdtools_*.deb
    expect_equal "vfdflash $(dpkg-deb --field "$1" Version)" "$(vfdflash --version)"
    dpkg-deb --extract "$1" root
    expect_dependencies "$1"

    dpkg-deb --contents "$1" >contents
    if grep -Ev '^(-rw-r--r--|[-d]rwxr-xr-x) root/root .* \./usr/' contents; then
        fail "those have the wrong mode, owner or place"
    fi
    diff <(list_files "$PREFIX") <(list_files root/usr)
    cmp "$SOURCE/packaging/70-vfdflash.rules" root/usr/lib/udev/rules.d/70-vfdflash.rules
    for page in "$PREFIX"/share/man/man1/*; do
        zcat "root/usr/share/man/man1/${page##*/}.gz" | cmp - "$page"
    done
    zcat root/usr/share/man/man5/{vfdmacro-language,vfdflash-manifest}.5.gz >references
    expect_text references 'vfdmacro-language \- ' 'text-box home' 'vfdflash-manifest \- ' sector-count

    cmp "$PREFIX/share/vfdtools/vfdbmp.html" root/usr/share/vfdtools/vfdbmp.html

    # The licence, and so the copyright file, is the owner's to choose. The informational tags of
    # the hardening check count too.
    expect_exit 0 lintian --allow-root --fail-on error,warning --display-info \
        --suppress-tags no-copyright-file "$1"
    expect_no_text stdout hardening

    expect_working_install "$WORK/root/usr"
}

run_tests
