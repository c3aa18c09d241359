/* build_cc.h - hands a C text to the user's C compiler. */
#ifndef CIAO_CLI_BUILD_CC_H
#define CIAO_CLI_BUILD_CC_H

#include "stage0/engine/runtime/outcome.h"

/* Runs $CC, or else cc, in a temporary folder, and appends the executable's bytes. The words of $CC
 * are split at spaces outside quotes; no shell sees them. Reports any failure. */
Status build_with_cc(Diagnostics *diagnostics, const Buffer *c_text, Buffer *executable);

#endif
