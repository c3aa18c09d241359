/* dependencies.h - which objects a step or an expression can read. */
#ifndef CIAO_VERIFY_DEPENDENCIES_H
#define CIAO_VERIFY_DEPENDENCIES_H

#include "ir/program/program.h"

/* These objects and all that their conditions are linked to, directly or not; each once. */
IndexList dependencies_of(Arena *arena, const Program *program, IndexList objects);

#endif
