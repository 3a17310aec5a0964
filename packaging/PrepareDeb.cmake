# Run by CPack on the staged files, to meet Debian's policy: adds a changelog that only names the
# version, gzips it and the manual pages, and undoes the builder's umask.

set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
set(changelog ${share}/doc/vfdtools/changelog)
execute_process(COMMAND date --utc --rfc-email --date ${CPACK_VFD_DATE} OUTPUT_VARIABLE date
                COMMAND_ERROR_IS_FATAL ANY)
file(WRITE ${changelog} "vfdtools (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
     "  * Version ${CPACK_PACKAGE_VERSION}. The changes are in the Git history.\n\n"
     " -- ${CPACK_PACKAGE_CONTACT}  ${date}")

file(GLOB pages ${share}/man/man?/*)
execute_process(COMMAND gzip -9n ${changelog} ${pages} COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND chmod -R u=rwX,go=rX ${CPACK_TEMPORARY_DIRECTORY} COMMAND_ERROR_IS_FATAL ANY)
