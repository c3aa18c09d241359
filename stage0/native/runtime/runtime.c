/* runtime.c - the whole runtime of a built program, as one translation unit: this project's own
 * sources for values, scripts, traces and the command line, and those of this folder.
 *
 * `ciao build --emit-runtime` prints it with its includes filled in. Without `ciao`, from the
 * project's root:
 *
 *     cat stage0/native/runtime/runtime.c program.c >whole.c && cc -I. whole.c
 */
#if !defined CIAO_HEADER && !defined _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#define _DARWIN_C_SOURCE /* or the line above would hide a part of POSIX 2008 on macOS */
#endif

#include "stage0/native/runtime/interface.h"

#ifndef CIAO_HEADER

#include "ir/values/rounding.h"
#include "stage0/native/runtime/portable.h"

/* No program needs every function of these sources. */
#pragma GCC diagnostic ignored "-Wunused-function"

/* NOLINTBEGIN(bugprone-suspicious-include) */

/* What a running program spends its time in. */
#include "ir/support/buffer.c"
#include "ir/support/table.c"
#include "ir/values/heap.c"
#include "ir/values/number.c"
#include "ir/values/operator.c"
#include "ir/values/value.c"
#include "stage0/engine/runtime/clock.c"
#include "stage0/engine/runtime/outside.c"
#include "stage0/engine/runtime/player.c"
#include "stage0/engine/runtime/trace.c"
#include "stage0/native/runtime/run.c"
#include "stage0/native/runtime/services.c"
#include "stage0/native/runtime/variables.c"

#ifdef CIAO_LIBRARY
#include "stage0/native/runtime/library.c"
#else
#include "stage0/engine/console/session.c"
#endif

/* The rest is left unoptimised, to be built sooner. */
#ifdef __clang__
#pragma clang optimize off
#else
#pragma GCC push_options
#pragma GCC optimize("O0")
#endif

#include "ir/printing/phrase.c"
#include "ir/printing/print.c"
#include "ir/printing/printable.c"
#include "ir/program/program.c"
#include "ir/program/spelling.c"
#include "ir/support/memory.c"
#include "stage0/engine/runtime/fault_details.c"
#include "stage0/engine/runtime/line.c"
#include "stage0/engine/runtime/names.c"
#include "stage0/engine/runtime/outcome.c"
#include "stage0/engine/runtime/replay.c"
#include "stage0/engine/runtime/script.c"
#include "stage0/front/source/decoder.c"
#include "stage0/front/source/diagnostics.c"
#include "stage0/front/source/excerpt.c"
#include "stage0/front/source/lexeme.c"
#include "stage0/front/source/source.c"
#include "stage0/front/source/suggest.c"
#include "stage0/front/source/unicode.c"
#include "stage0/native/runtime/faults.c"

#ifndef CIAO_LIBRARY
#include "stage0/engine/console/console.c"
#include "stage0/engine/console/descriptor.c"
#include "stage0/engine/console/inputs.c"
#include "stage0/engine/console/notes.c"
#include "stage0/engine/console/options.c"
#include "stage0/engine/console/output.c"
#include "stage0/engine/console/signals.c"
#include "stage0/native/runtime/main.c"
#endif

#ifdef __clang__
#pragma clang optimize on
#else
#pragma GCC pop_options
#endif

/* NOLINTEND(bugprone-suspicious-include) */

#include "stage0/native/runtime/prelude.h"

#endif
