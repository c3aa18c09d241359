/* hints.h - what the interpreter tells a C compiler that listens. No result depends on it. */
#ifndef CIAO_INTERPRETER_HINTS_H
#define CIAO_INTERPRETER_HINTS_H

/* A sanitizer's checks would be inlined too, and take minutes to compile. */
#if defined(__SANITIZE_ADDRESS__)
#define IS_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define IS_SANITIZED
#endif
#endif

#ifdef __GNUC__
#if defined(__OPTIMIZE__) && !defined(IS_SANITIZED)
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE static __attribute__((noinline, unused))
#endif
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
