/* hints.h - what the interpreter tells a C compiler that listens. No result depends on it. */
#ifndef CIAO_INTERPRETER_HINTS_H
#define CIAO_INTERPRETER_HINTS_H

#ifdef __GNUC__
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE static __attribute__((noinline))
#define MAY_BE_UNUSED __attribute__((unused))
#define UNROLLED _Pragma("GCC unroll 3")
#define USUALLY(condition) __builtin_expect((condition), 1)
#define RARELY(condition) __builtin_expect((condition), 0)
#else
#define ALWAYS_INLINE static inline
#define NEVER_INLINE static
#define MAY_BE_UNUSED
#define UNROLLED
#define USUALLY(condition) (condition)
#define RARELY(condition) (condition)
#endif

#endif
