/* Reads MPL: a program becomes one object, whose `start` runs it and whose `print` emits its lines.
 */
#include "stage0/languages/mpl/compiler/notation.h"

#include "stage0/languages/mpl/compiler/declare.h"
#include "stage0/languages/mpl/compiler/translate.h"

static void translate_program(Builder *builder, const Term *program)
{
    Flow *flow = flow_new(builder, "Main");
    Compiler compiler = {.arena = builder->arena, .builder = builder, .flow = flow};
    const char *start = flow_event(flow, "start", NO_PARAMETERS);
    compiler.print = flow_effect(flow, "print", PARAMETERS(flow, {"line", TYPE_STRING}));
    Label idle = flow_state(flow, "Idle", NULL), done = flow_state(flow, "Done", NULL);
    SyntaxTrigger trigger = flow_trigger(flow, start, NO_EXPRESSIONS);
    mpl_declare(&compiler, program);

    flow_on(flow, idle, trigger);
    mpl_translate_items(&compiler, program);
    flow_jump(flow, done);
    compiler_at(&compiler, program);
    build_object(builder, "main", flow_add_class(flow), flow_state_name(idle));
    build_public(builder, "main", start);
}

static Program *read_mpl(Diagnostics *diagnostics, int file, Arguments arguments)
{
    (void)arguments;
    const Sexpression *text = sexpression_read(diagnostics, file);
    const Term *terms = text != NULL ? mpl_check_grammar(diagnostics, text) : NULL;
    if (terms == NULL)
        return NULL;
    Builder *builder = build_program(diagnostics, file, "Mpl");
    translate_program(builder, terms);
    Program *program = notation_finish(builder, "MPL");
    if (program != NULL)
        program->raw = true;
    return program;
}

const Notation mpl_notation = {.read = read_mpl};
