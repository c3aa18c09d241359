/* build_cc.h - hands the C of a program to the user's C compiler. */
#ifndef CIAO_CLI_BUILD_CC_H
#define CIAO_CLI_BUILD_CC_H

#include "stage0/engine/runtime/outcome.h"

/* Runs $CC, or else cc, in a temporary folder, and appends the executable's bytes. `program` is
 * without the runtime, which comes from the cache if it can. The words of $CC are split at spaces
 * outside quotes; no shell sees them. Reports any failure. */
Status build_with_cc(Diagnostics *diagnostics, const Buffer *program, Buffer *executable);

#endif
