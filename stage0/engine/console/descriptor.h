/* descriptor.h - open files by their numbers. */
#ifndef CIAO_CONSOLE_DESCRIPTOR_H
#define CIAO_CONSOLE_DESCRIPTOR_H

#include "ir/support/memory.h"

/* Writes all the bytes, waiting if need be, even where the descriptor is non-blocking. Returns 0,
 * or the errno of the write that failed. */
int descriptor_write(int descriptor, const char *bytes, size_t length);

/* The descriptor that a path such as /dev/stderr or /dev/fd/3 stands for, or NONE. */
int descriptor_named(Arena *arena, const char *path);

#endif
