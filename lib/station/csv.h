/* The CSV reader is in lib/base. */
#include "base/csv.h"
