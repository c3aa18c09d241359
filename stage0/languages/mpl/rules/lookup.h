/* lookup.h - finds rule files, on disk or built in. Each function returns the source that it has
 * opened, or NONE after reporting. */
#ifndef CIAO_RULES_LOOKUP_H
#define CIAO_RULES_LOOKUP_H

#include "stage0/languages/mpl/sexpression/sexpression.h"

/* A path that ends in .ctsl, or the name of a built-in file. */
int lookup_spec(Diagnostics *diagnostics, const char *name);

/* (use NAME): the file NAME.ctsl beside the one that says so, or else the built-in one. */
int lookup_use(Diagnostics *diagnostics, const Sexpression *use);

bool lookup_is_built_in(const Diagnostics *diagnostics, int file);

#endif
