/* The steps of `vfdflash selftest`. Each tests on a real unit one thing that the tools assume. */
#ifndef VFD_MODULE_SELFTEST_H
#define VFD_MODULE_SELFTEST_H

#include "module/module.h"

typedef enum {
    VFD_SELFTEST_WRITES = 1 << 0,       /* first writes the test product; see selftest/product.h */
    VFD_SELFTEST_SINCE = 1 << 1,        /* only what differs from the last one, as --since does */
    VFD_SELFTEST_FULL_SECTOR = 1 << 2,  /* with all 65,536 bytes of sector 1 in use */
    VFD_SELFTEST_READS_BACK = 1 << 3,   /* as --read-back does */
    VFD_SELFTEST_USES_PRODUCT = 1 << 4, /* needs the product that an earlier step wrote */
    VFD_SELFTEST_POWER_CYCLE = 1 << 5,  /* the module must just have been switched on */
    VFD_SELFTEST_NO_WAITS = 1 << 6,     /* the host does not wait while the module is busy */
    VFD_SELFTEST_REPLIES = 1 << 7,      /* afterwards the module must reply, which is timed */
    VFD_SELFTEST_RECOVERS = 1 << 8,     /* with the help of --recover */
    VFD_SELFTEST_STOPWATCH = 1 << 9,    /* the user presses Enter when the picture appears */
    VFD_SELFTEST_NO_PREVIEW = 1 << 10,  /* the simulator cannot show the result */
    VFD_SELFTEST_QUESTION = 1 << 11,    /* the tools assume nothing, so "no" is not a failure */
    VFD_SELFTEST_RESTARTS = 1 << 12,    /* the module is reset during the write, which must fail */
    VFD_SELFTEST_WRONG_BAUD = 1 << 13,  /* bytes are first sent at its other baud rates */
    VFD_SELFTEST_BOOTS = 1 << 14,       /* afterwards it must reply as a station requires */
    VFD_SELFTEST_CONTINUES = 1 << 15,   /* only makes sense if the step before it has held */
} vfd_selftest_flag;

/* A list ends with an entry that has no name. The texts are whole sentences. */
typedef struct vfd_selftest_step {
    const char *name;
    const char *assumption;
    const char *look_for;   /* on the display; NULL if the module's replies decide */
    const char *otherwise;  /* what it means if the assumption does not hold */
    const char *script;     /* the statements of a stream, or NULL */
    uint32_t flags;         /* of vfd_selftest_flag */
    uint32_t links;         /* of vfd_link_kind, on which it applies; 0 for all */
    int32_t preview_ms;     /* after the script, when the expected picture is taken */
    int32_t sectors;        /* of the product that it writes; 0 for the module's default */
    const char *macro;      /* the boot macro of that product, or NULL */
    const char *flash_risk; /* a risk besides erasing; the user is asked about it separately */
} vfd_selftest_step;

/* The data of an 8x8 letter F, which looks different in every wrong bit or byte order. */
#define VFD_SELFTEST_F_TOP_D7 "FF FF D8 D8 D8 C0 C0 C0"
#define VFD_SELFTEST_F_TOP_D0 "FF FF 1B 1B 1B 03 03 03"

#endif
