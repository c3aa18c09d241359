/* portable.h - what the runtime asks of a C compiler beyond C99, and how it does without. */
#ifndef CIAO_NATIVE_PORTABLE_H
#define CIAO_NATIVE_PORTABLE_H

#ifdef __GNUC__ /* gcc and clang */

/* The older form means one time in ten, and then gcc saves its registers for the rare calls. */
#if __GNUC__ >= 9 || __clang_major__ >= 11
#define SELDOM(condition) __builtin_expect_with_probability(!!(condition), 1, 0.0001)
#define SOMETIMES(condition) __builtin_expect_with_probability(!!(condition), 1, 0.02)
#else
#define SOMETIMES(condition) (condition)
#define SELDOM(condition) __builtin_expect(!!(condition), 0)
#endif
#define COLD __attribute__((cold, noinline))
#define NOT_INLINED __attribute__((noinline))

/* Each stores the exact result and is false, or else is true. */
#define SUM_MAY_OVERFLOW __builtin_add_overflow
#define DIFFERENCE_MAY_OVERFLOW __builtin_sub_overflow
#define PRODUCT_MAY_OVERFLOW __builtin_mul_overflow

#else /* tcc, say */

#define SELDOM(condition) (condition)
#define SOMETIMES(condition) (condition)
#define COLD
#define NOT_INLINED

#define ARE_LARGE(a, b) ((a) != (int32_t)(a) || (b) != (int32_t)(b))
#define SUM_MAY_OVERFLOW(a, b, result) (ARE_LARGE(a, b) || (*(result) = (a) + (b), 0))
#define DIFFERENCE_MAY_OVERFLOW(a, b, result) (ARE_LARGE(a, b) || (*(result) = (a) - (b), 0))
#define PRODUCT_MAY_OVERFLOW(a, b, result) (ARE_LARGE(a, b) || (*(result) = (a) * (b), 0))

#ifdef __TINYC__
#undef _Noreturn
#define _Noreturn
#if __STDC_VERSION__ < 201112L
typedef long double max_align_t;
#endif
#endif

#endif

#define USUALLY(condition) (!SELDOM(!(condition)))

/* A Real is rounded once for each operator. A fused multiply-add would round once for two. */
#if defined __clang__
#pragma STDC FP_CONTRACT OFF
#endif

/* A trace costs far more than the steps that it shows, so those may as well compile quickly. */
#if defined __clang__
#define UNOPTIMISED __attribute__((optnone, noinline))
#elif defined __GNUC__
#define UNOPTIMISED __attribute__((optimize("O0")))
#else
#define UNOPTIMISED
#endif

/* For a huge program, which gcc then builds several times sooner. clang has no such setting. */
#if defined __OPTIMIZE__ && defined __GNUC__ && !defined __clang__
#define LIGHTLY_OPTIMISED __attribute__((optimize("O1", "no-inline", "fp-contract=off")))
#else
#define LIGHTLY_OPTIMISED
#endif

#endif
