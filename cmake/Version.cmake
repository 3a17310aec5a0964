# The version of the tools and of the web page, and its date. The date is fixed, so that the manual
# pages and the package can be reproduced.
set(VFD_VERSION 1.1.0)
set(VFD_DATE 2026-12-24)
