/* fuzz.h - what the libFuzzer targets share. Each NAME_fuzz.c is one; scripts/fuzz runs them. */
#ifndef CIAO_TESTS_FUZZ_H
#define CIAO_TESTS_FUZZ_H

#include <stdint.h>

#include "stage0/engine/runtime/script.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts with a message, which the fuzzer takes as a finding. */
void fuzz_require(bool holds, const char *what);

/* Renders the messages and frees the diagnostics' arena. */
void fuzz_finish(Diagnostics *diagnostics);

/* Prints the program and runs it for a while. */
void fuzz_run(Arena *arena, const Program *program);
/* The same, and requires that its image and its printed text read back. */
void fuzz_program(Arena *arena, const Program *program);

/* Has `read` take the bytes as a file, and runs the result on subject.ciao. */
void fuzz_inputs(bool (*read)(Script *, Diagnostics *, const char *path), const uint8_t *data,
                 size_t size);

#endif
