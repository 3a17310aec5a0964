# Writes the file INPUT as the C array SYMBOL into OUTPUT. Run by vfd_embed().

file(READ ${INPUT} bytes HEX)
string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
file(WRITE ${OUTPUT} "#include <stddef.h>
const char ${SYMBOL}[] = {${bytes} 0};
const size_t ${SYMBOL}_size = sizeof ${SYMBOL} - 1;
")
