/* prelude.h - all that the C of a program needs before it. */
#ifndef CIAO_NATIVE_PRELUDE_H
#define CIAO_NATIVE_PRELUDE_H

#include "stage0/native/runtime/operations.h"

/* A CIAO program may compare a thing with itself, set a variable that it never reads, or have a
 * very long string. And every transition has a label, whether or not another jumps to it. */
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-const-variable"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Woverlength-strings"
#pragma GCC diagnostic ignored "-Wunused-label"

#endif
