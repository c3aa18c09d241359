/* scopes.h - variables: which one a name means, where it lives, when it dies, and whether it is
 * sure to be set. */
#ifndef CIAO_COMPILER_SCOPES_H
#define CIAO_COMPILER_SCOPES_H

#include "stage0/languages/mpl/compiler/compiler.h"

/* `scope` must last until it is closed. */
void scopes_open(Compiler *compiler, MplScope *scope);
/* Writes the death of the innermost scope's variables, and forgets them. */
void scopes_close(Compiler *compiler);
/* Writes the death of all variables that a jump out to `target` leaves. NULL is the caller. */
void scopes_leave_for(Compiler *compiler, const MplScope *target);

/* The innermost variable of this name, which may be a global of a later rank; or NULL. */
MplVariable *scopes_find(const Compiler *compiler, const char *name);

/* (var ID type) in a block. */
void scopes_declare_local(Compiler *compiler, const Construct *declaration);
/* The caller has put its value in `slot`. Parameters are declared in order, from slot 1. */
void scopes_declare_parameter(Compiler *compiler, const char *name, MplType *type, int slot);

/* A variable never becomes unset again, so a fact that is learnt holds in all the code that can be
 * reached only through this point. Elsewhere, go back to an earlier count of Compiler.known_set. */
void scopes_learn_set(Compiler *compiler, MplVariable *variable);
void scopes_forget_set(Compiler *compiler, int count);

#endif
