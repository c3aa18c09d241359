/* Reads MPL: a program becomes one object, whose `start` runs it and whose `print` emits its lines.
 */
#include "stage0/languages/mpl/compiler/notation.h"

#include "stage0/front/load/lowered.h"
#include "stage0/languages/mpl/compiler/declare.h"
#include "stage0/languages/mpl/compiler/translate.h"

/* A run that fills one of the arrays is told what of its program has filled it. */
static void explain_limit(Compiler *compiler, Shared array, const char *cause)
{
    if (compiler->shared[array] != NULL)
        lowered_explain_stores(compiler->builder, compiler->shared[array], cause);
}

static void translate_program(Builder *builder, const Construct *program)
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
    explain_limit(&compiler, SHARED_STACK, "by a recursion that goes too deep");
    explain_limit(&compiler, SHARED_HEAP, "by all arrays and structures together");
    for (Shared array = SHARED_CONTENT; array <= SHARED_OWNER; array++)
        explain_limit(&compiler, array,
                      "by the places that are alive, in a recursion or from new-pointer");
}

static Program *read_mpl(Diagnostics *diagnostics, int file, Arguments arguments)
{
    (void)arguments;
    const Sexpression *text = sexpression_read(diagnostics, file);
    const Construct *constructs = text != NULL ? mpl_check_grammar(diagnostics, text) : NULL;
    if (constructs == NULL)
        return NULL;
    Builder *builder = build_program(diagnostics, file, "Mpl");
    translate_program(builder, constructs);
    Program *program = lowered_finish(builder, "MPL");
    if (program != NULL)
        program->raw = true;
    return program;
}

const Notation mpl_notation = {.read = read_mpl};
