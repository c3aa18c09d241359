/* image.h - a Program as a flat sequence of values, and as the bytes of a `.cir` file.
 * docs/image.md gives both formats. */
#ifndef CIAO_IMAGE_IMAGE_H
#define CIAO_IMAGE_IMAGE_H

#include "ir/program/program.h"

enum {
    IMAGE_VERSION = 2, /* the latest */
    MAX_IMAGE_BYTES = 256 * 1024 * 1024,
};

/* The values of the program's image, in a list that `arena` owns. */
ValueList image_values(Arena *arena, const Program *program);

/* Whether these bytes are meant as an image, sound or not. No source text starts like one. */
bool image_recognise(const char *bytes, size_t length);

/* Appends the image: the same bytes on any machine and from any folder. */
void image_write(const Program *program, Buffer *out);

/* Returns a validated program that `arena` owns, or NULL and in `*why` a whole message, such as
 * "the image is damaged: its checksum is wrong". */
Program *image_read(Arena *arena, const char *bytes, size_t length, const char **why);

#endif
