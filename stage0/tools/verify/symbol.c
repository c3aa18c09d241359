#include "stage0/tools/verify/symbol.h"

bool symbol_read(SymbolReader *reader, const Record *record, Symbol *symbol)
{
    if (record->kind == RECORD_TAKE)
        reader->take = *record;
    if (record->kind == RECORD_TAKE || record->kind == RECORD_EMIT) {
        *symbol = (Symbol){SYMBOL_CALL, record->call.object, record->call.interface};
        return true;
    }
    if (record->kind != RECORD_GUARD)
        return false;

    const Call *event = &reader->take.call;
    const Class *class = program_class(reader->program, event->object);
    const Expression *guard =
        state_transition(&class->states.items[reader->take.state], event->interface)->guard;
    bool holds = record->value.integer;
    if (guard->kind == EXPRESSION_OPERATION && guard->operation == OPERATOR_NOT) {
        guard = guard->operands.items[0];
        holds = !holds;
    }
    *symbol = (Symbol){holds ? SYMBOL_TRUE : SYMBOL_FALSE, event->object, guard->index};
    return guard->kind == EXPRESSION_QUERY;
}

void symbol_spell(Buffer *out, SymbolKind kind, const char *object, const char *name)
{
    static const char *const openings[] = {"", "[", "[!"};
    buffer_format(out, "%s%s%s%s%s", openings[kind], object != NULL ? object : "",
                  object != NULL ? "." : "", name, kind == SYMBOL_CALL ? "" : "]");
}

void symbol_print(Buffer *out, const Program *program, Symbol symbol, bool with_object)
{
    symbol_spell(out, symbol.kind, with_object ? program->objects.items[symbol.object].name : NULL,
                 symbol.interface == EVENT_AFTER
                     ? "after"
                     : program_interface(program, symbol.object, symbol.interface)->name);
}

bool symbol_is_assertion(const Program *program, Symbol symbol)
{
    return symbol.kind != SYMBOL_CALL &&
           program_interface(program, symbol.object, symbol.interface)->kind == INTERFACE_ASSERTION;
}
