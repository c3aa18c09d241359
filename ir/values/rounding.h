/* rounding.h - makes each operation on Reals round once, to a double.
 *
 * The x87 unit of 32-bit x86 rounds first to 80 bits, so that 1e16 + 2.9999 comes out 2 too large.
 * SSE2 does not. Include this before any function that computes with Reals. */
#ifndef CIAO_VALUES_ROUNDING_H
#define CIAO_VALUES_ROUNDING_H

#if defined __i386__ && !defined __SSE2_MATH__
#if defined __GNUC__ && !defined __clang__
#pragma GCC target("sse2", "fpmath=sse")
#else
#error "Reals would be rounded twice; compile with gcc, or with -msse2 -mfpmath=sse"
#endif
#endif

#endif
