/* symbol.h - the symbols that protocols are made of. */
#ifndef CIAO_VERIFY_SYMBOL_H
#define CIAO_VERIFY_SYMBOL_H

#include "stage0/engine/runtime/environment.h"

typedef enum {
    SYMBOL_CALL,  /* `name`: an event is taken, or an effect emitted */
    SYMBOL_TRUE,  /* `[name]`: a guard finds a condition true */
    SYMBOL_FALSE, /* `[!name]` */
} SymbolKind;

typedef struct {
    SymbolKind kind;
    int object;
    int interface; /* or EVENT_AFTER */
} Symbol;

/* Picks the symbols out of a trace. Start with `{.program = program}`. */
typedef struct {
    const Program *program;
    Record take; /* the latest, whose guard may follow */
} SymbolReader;

/* Whether the record is a symbol, and which. */
bool symbol_read(SymbolReader *reader, const Record *record, Symbol *symbol);

/* Appends a symbol as a requirement writes it. `object` may be NULL. */
void symbol_spell(Buffer *out, SymbolKind kind, const char *object, const char *name);
void symbol_print(Buffer *out, const Program *program, Symbol symbol, bool with_object);

/* Whether this stands for a guard that is an assertion of the object's own, and no condition. */
bool symbol_is_assertion(const Program *program, Symbol symbol);

#endif
