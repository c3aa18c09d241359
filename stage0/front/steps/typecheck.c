/* Finds the mistakes in a class's steps, used or not, before anything is expanded. */
#include "stage0/front/source/suggest.h"
#include "stage0/front/steps/macros.h"
#include "stage0/front/steps/steps.h"

/* A refinement as a node in the graph of uses. */
typedef struct {
    LIST(const Statement *) uses; /* in its body, of refinements that exist */
    int visited;                  /* how many of them the search for a cycle has followed */
    bool is_on_path;
} Caller;

typedef struct {
    const Steps *steps;
    Caller *callers; /* in the order of the refinements */
} Typecheck;

static void report_unknown(const MacroScope *scope, Name name)
{
    const Typecheck *check = scope->pass;
    Diagnostics *diagnostics = scope->block.flow->builder->diagnostics;
    Suggestion suggestion = {.written = name.text};
    if (!diagnostics_full(diagnostics))
        LIST_FOR(Refinement, refinement, check->steps->refinements)
            suggest_offer(&suggestion, refinement->name.text, refinement->name.position);
    diagnostics_error(diagnostics, name.position, "there is no refinement <%s>", name.text);
    suggest_note(&suggestion, diagnostics, name.position);
}

static void typecheck_use(void *client, const Statement *use)
{
    MacroScope *scope = client;
    Typecheck *check = scope->pass;
    Flow *flow = scope->block.flow;
    const Macro *macro = macros_find(scope, use->name.text);
    bool fits = macro != NULL && macro->variables.count == use->arguments.count;
    if (macro == NULL)
        report_unknown(scope, use->name);
    else if (!fits)
        diagnostics_error(flow->builder->diagnostics, use->name.position,
                          "<%s> takes %d argument%s, not %d", use->name.text,
                          macro->variables.count, macro->variables.count == 1 ? "" : "s",
                          use->arguments.count);
    if (macro != NULL && scope->current != NULL)
        LIST_ADD(flow->builder->arena, check->callers[scope->current - scope->macros].uses, use);
    for (int i = 0; i < use->arguments.count; i++) {
        SyntaxExpression *argument = block_expression(&scope->block, use->arguments.items[i]);
        if (fits)
            block_typecheck_assignment(flow, macro->variables.items[i], argument);
        else
            block_typecheck_value(flow, "an argument", TYPE_VALUE, argument);
    }
}

/* A parameter's variable is named as a message should call it: "x of <Add square>". */
static void declare_refinement(MacroScope *scope, Macro *macro)
{
    Builder *builder = scope->block.flow->builder;
    const Refinement *refinement = macro->refinement;
    const Macro *first = macros_find(scope, refinement->name.text);
    if (first != macro) {
        diagnostics_error(builder->diagnostics, refinement->name.position, "<%s> is refined twice",
                          refinement->name.text);
        diagnostics_note(builder->diagnostics, first->refinement->name.position,
                         "it was first refined here");
    }
    for (int i = 0; i < refinement->parameters.count; i++) {
        SyntaxParameter parameter = refinement->parameters.items[i];
        if (table_find(&macro->parameters, parameter.name.text) != i)
            diagnostics_error(builder->diagnostics, parameter.name.position,
                              "<%.80s> has two parameters named '%s'", refinement->name.text,
                              parameter.name.text);
        SyntaxVariable variable = {.name = parameter.name, .type = parameter.type};
        variable.name.text = arena_format(builder->arena, "%s of <%.80s>", parameter.name.text,
                                          refinement->name.text);
        if (flow_find_variable(scope->block.flow, variable.name.text) != NULL)
            variable.name.text =
                arena_format(builder->arena, "%s at %d:%d", variable.name.text,
                             parameter.name.position.line, parameter.name.position.column);
        flow_declare_variable(scope->block.flow, variable);
        LIST_ADD(builder->arena, macro->variables, variable.name.text);
    }
}

/* `path` holds the refinements that lead to `use`, and `callee` is among them. */
static void report_cycle(const MacroScope *scope, IndexList path, int callee, const Statement *use)
{
    enum { MAX_SHOWN = 8 };
    Diagnostics *diagnostics = scope->block.flow->builder->diagnostics;
    int start = path.count - 1;
    while (!diagnostics_full(diagnostics) && path.items[start] != callee)
        start--;
    Buffer chain = {0};
    for (int i = start; i < path.count && i < start + MAX_SHOWN; i++)
        buffer_format(&chain, "<%s> uses ", scope->macros[path.items[i]].refinement->name.text);
    diagnostics_error(diagnostics, use->name.position,
                      "a refinement may not reach itself: %s%s<%s>", buffer_text(&chain),
                      path.count - start > MAX_SHOWN ? "... " : "", use->name.text);
    buffer_free(&chain);
}

/* Depth first, with a stack of its own: a chain of refinements may be of any length. */
static void find_cycles(const MacroScope *scope, int root, IndexList *path)
{
    Arena *arena = scope->block.flow->builder->arena;
    Caller *callers = ((Typecheck *)scope->pass)->callers;
    LIST_ADD(arena, *path, root);
    while (path->count > 0) {
        Caller *caller = &callers[path->items[path->count - 1]];
        caller->is_on_path = caller->visited < caller->uses.count;
        if (!caller->is_on_path) {
            path->count--;
            continue;
        }
        const Statement *use = caller->uses.items[caller->visited++];
        int callee = table_find(&scope->names, use->name.text);
        if (callers[callee].is_on_path)
            report_cycle(scope, *path, callee, use);
        else
            LIST_ADD(arena, *path, callee);
    }
}

static void typecheck_handlers(MacroScope *scope, const Steps *steps)
{
    Flow *flow = scope->block.flow;
    Builder *builder = flow->builder;
    Label idle = flow_state(flow, IDLE_STATE, NULL);
    Table handled = {0};
    for (int i = 0; i < steps->handlers.count; i++) {
        const Handler *handler = &steps->handlers.items[i];
        Name event = handler->trigger.name;
        int first = table_find(&handled, event.text);
        if (first == NONE) {
            table_set(builder->arena, &handled, event.text, i);
            flow_on(flow, idle, handler->trigger);
            flow_jump(flow, idle);
        } else {
            diagnostics_error(builder->diagnostics, event.position, "'%s' has two handlers",
                              event.text);
            diagnostics_note(builder->diagnostics,
                             steps->handlers.items[first].trigger.name.position,
                             "the first is here");
        }
        block_typecheck(&scope->block, handler->body);
    }
}

SyntaxClass steps_typecheck(Builder *builder, const SyntaxClass *class)
{
    int count = class->steps->refinements.count;
    Typecheck check = {class->steps, ARENA_ARRAY(builder->arena, Caller, count)};
    MacroScope *scope = macros_new(builder, class, typecheck_use);
    scope->pass = &check;
    for (int i = 0; i < count; i++)
        declare_refinement(scope, &scope->macros[i]);
    typecheck_handlers(scope, class->steps);
    for (int i = 0; i < count; i++) {
        scope->current = &scope->macros[i];
        block_typecheck(&scope->block, scope->current->refinement->body);
    }
    IndexList path = {0};
    for (int i = 0; i < count; i++)
        find_cycles(scope, i, &path);
    return flow_finish(scope->block.flow);
}
