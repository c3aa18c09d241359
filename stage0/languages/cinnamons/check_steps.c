/* check_steps.c - checks the steps of arrows and macros. */
#include "ir/support/limits.h"
#include "stage0/front/syntax/scanner.h"
#include "stage0/languages/cinnamons/check.h"

/* In one macro, once expanded. Macros that use each other twice pass this in 17 lines. */
enum { MAX_MACRO_STEPS = 100 * 1000 };

Vertex *network_find_state(NetworkChecker *checker, const Routine *subnet, Name name)
{
    int index = table_find(&subnet->state_names, name.text);
    if (index != NONE)
        return &subnet->states.items[index];
    if (diagnostics_full(checker->diagnostics))
        return NULL;
    Suggestion suggestion = {.written = name.text};
    LIST_FOR(const Vertex, state, subnet->states)
        suggest_offer(&suggestion, state->name.text, state->name.position);
    suggest_offer(&suggestion, "FINISH", NOWHERE);
    suggest_offer(&suggestion, "RETURN", NOWHERE);
    suggest_offer(&suggestion, "STOP", NOWHERE);
    diagnostics_error(checker->diagnostics, name.position, "subnet '%s' has no state '%s'",
                      subnet->name.text, name.text);
    if (!suggest_note(&suggestion, checker->diagnostics, name.position))
        diagnostics_note(checker->diagnostics, NOWHERE,
                         "a state with no arrows is declared as '%s: .'", name.text);
    return NULL;
}

static void report_callee(NetworkChecker *checker, const Step *step)
{
    Name name = step->name;
    const char *wanted = step->is_call ? "subnet" : "primitive or macro";
    if (!scope_is_news(&checker->scope, wanted, name.text))
        return;
    diagnostics_error(checker->diagnostics, name.position, "there is no %s '%s'", wanted,
                      name.text);
    Suggestion suggestion = {.written = name.text};
    LIST_FOR(Routine *, item, checker->network->routines) {
        const Routine *routine = *item;
        if (strcmp(routine->name.text, name.text) == 0) {
            diagnostics_note(checker->diagnostics, routine->name.position,
                             "'%s' is a %s: write it %s 'Call'", name.text,
                             routine_kind_name(routine), step->is_call ? "without" : "with");
            return;
        }
        if ((routine->kind == ROUTINE_SUBNET) == step->is_call)
            suggest_offer(&suggestion, routine->name.text, routine->name.position);
    }
    Token word = {.start = name.text, .length = strlen(name.text)};
    if (!step->is_call && token_among(&word, "Init Test Add Complete Print"))
        diagnostics_note(checker->diagnostics, name.position,
                         "for the primitives of the cinnamons paper's Fig. 1d, write after the "
                         "options: use \"builtin:ciao-src/cinnamons/automata.cnp\"");
    else if (!suggest_note(&suggestion, checker->diagnostics, name.position) && step->is_decorated)
        diagnostics_note(checker->diagnostics, name.position,
                         "a '>' leads to the arrow's target, so a condition that has one, or is "
                         "just a name or a call, goes in brackets: if (x > y)");
}

/* A reference does not convert, so two written types must be the same. */
static void check_reference(NetworkChecker *checker, const Slot *parameter, Type type,
                            const SyntaxExpression *argument)
{
    if (parameter->required != TYPE_VALUE && type != TYPE_VALUE && type != parameter->required)
        diagnostics_error(checker->diagnostics, argument->position,
                          "'%s' is %s, but the parameter '%s' that would stand for it is %s",
                          argument->name, type_with_article(type), parameter->name.text,
                          type_with_article(parameter->required));
}

/* An argument of a subnet or a macro. */
static void check_passed(NetworkChecker *checker, const Routine *callee, Slot *parameter,
                         const SyntaxExpression *argument)
{
    Slot *slot = argument_slot(checker->routine, argument);
    if (check_typed(&checker->scope, argument, slot != NULL ? TYPE_VALUE : parameter->required,
                    "argument '%s' of '%s'", parameter->name.text, callee->name.text) == NULL ||
        !argument_is_name(argument))
        return;
    if (slot != NULL) {
        check_reference(checker, parameter, slot->required, argument);
        slot->is_written = true;
        slot->is_passed_by_reference |= callee->kind == ROUTINE_SUBNET;
        parameter->is_reference = true;
        return;
    }
    const Global *global = network_global(checker->network, argument->name);
    if (global->kind == GLOBAL_SCALAR &&
        global - checker->network->globals.items != GLOBAL_PATHCOST)
        diagnostics_error(checker->diagnostics, argument->position,
                          "the global '%s' cannot be passed to a %s by reference; write (%s) to "
                          "pass its value",
                          argument->name, routine_kind_name(callee), argument->name);
}

static bool is_bare_word(const NetworkChecker *checker, const SyntaxExpression *argument)
{
    return argument_is_name(argument) && routine_slot(checker->routine, argument->name) == NULL &&
           network_global(checker->network, argument->name) == NULL;
}

/* The literal keeps the name, so that it is drawn as it was written. */
static SyntaxExpression *word_as_string(Arena *arena, const SyntaxExpression *word)
{
    SyntaxExpression *literal = syntax_literal(
        arena, word->position, value_string(string_new(arena, word->name, strlen(word->name))));
    literal->name = word->name;
    return literal;
}

static void check_argument(NetworkChecker *checker, const Routine *callee, Slot *parameter,
                           SyntaxExpression **written)
{
    const SyntaxExpression *argument = *written;
    Type type = TYPE_VALUE;
    if (parameter->takes_words && !parameter->is_var && is_bare_word(checker, argument))
        *written = word_as_string(checker->scope.arena, argument);
    else if (callee->kind != ROUTINE_PRIMITIVE)
        check_passed(checker, callee, parameter, argument);
    else if (!parameter->is_var)
        check_typed(&checker->scope, argument, parameter->declared, "argument '%s' of '%s'",
                    parameter->name.text, callee->name.text);
    else if (!argument_is_name(argument))
        diagnostics_error(checker->diagnostics, argument->position,
                          "'%s' may set its parameter '%s', so this must be just a scalar variable",
                          callee->name.text, parameter->name.text);
    else if (network_check_place(checker, (Name){argument->name, argument->position}, false, &type))
        check_reference(checker, parameter, type, argument);
}

static void check_step_arguments(NetworkChecker *checker, Step *step)
{
    const Routine *callee = step->callee;
    int count = step->arguments.count;
    if (routine_is_print(callee)) {
        LIST_FOR(SyntaxExpression *, argument, step->arguments)
            check_expression(&checker->scope, *argument);
    } else if (count == callee->arity) {
        for (int i = 0; i < count; i++)
            check_argument(checker, callee, &callee->slots.items[i], &step->arguments.items[i]);
    } else {
        diagnostics_error(checker->diagnostics, step->name.position,
                          "%s '%s' takes %d argument%s, but gets %d", routine_kind_name(callee),
                          callee->name.text, callee->arity, plural(callee->arity), count);
        if (!callee->is_built_in)
            diagnostics_note(checker->diagnostics, callee->name.position, "it is declared here");
    }
}

static void check_call(NetworkChecker *checker, Step *step)
{
    if (checker->routine->kind == ROUTINE_MACRO)
        diagnostics_error(checker->diagnostics, step->name.position,
                          "macro '%s' cannot Call '%s'; make it a Sub", checker->routine->name.text,
                          step->name.text);
    step->callee->calls++;
    checker->routine->makes_calls = true;
    step->entry = step->entry_name.text == NULL
                      ? step->callee->states.items
                      : network_find_state(checker, step->callee, step->entry_name);
}

void network_check_steps(NetworkChecker *checker, StepList steps)
{
    LIST_FOR(Step, step, steps) {
        int index = table_find(step->is_call ? &checker->subnet_names : &checker->primitive_names,
                               step->name.text);
        if (index == NONE) {
            report_callee(checker, step);
            continue;
        }
        step->callee = checker->network->routines.items[index];
        if (step->is_call)
            check_call(checker, step);
        check_step_arguments(checker, step);
    }
}

/* Returns false after reporting. */
static bool measure_macro(NetworkChecker *checker, Routine *macro, int depth)
{
    macro->is_open = true;
    macro->height = 1;
    LIST_FOR(const Step, step, macro->steps) {
        Routine *callee = step->callee;
        if (callee == NULL || step->is_call)
            continue;
        if (callee->is_open) {
            diagnostics_error(checker->diagnostics, step->name.position,
                              "macro '%s' reaches itself; only a subnet may", step->name.text);
            continue;
        }
        if (callee->kind == ROUTINE_MACRO && callee->height == 0 && depth <= MAX_NESTING &&
            !measure_macro(checker, callee, depth + 1))
            return false;
        macro->can_fail |= callee->can_fail;
        macro->has_backward |= callee->has_backward;
        macro->size += 1 + callee->size;
        if (macro->height <= callee->height)
            macro->height = callee->height + 1;
        if (macro->size > MAX_MACRO_STEPS || macro->height + depth > MAX_NESTING) {
            diagnostics_error(checker->diagnostics, macro->name.position,
                              "once expanded, macro '%s' passes the limit of %d steps or of %d "
                              "levels; a Sub is not expanded",
                              macro->name.text, MAX_MACRO_STEPS, MAX_NESTING);
            return false;
        }
    }
    macro->is_open = false;
    return true;
}

void network_measure_macros(NetworkChecker *checker)
{
    LIST_FOR(Routine *, routine, checker->network->routines)
        if ((*routine)->kind == ROUTINE_MACRO && (*routine)->height == 0 &&
            !measure_macro(checker, *routine, 0))
            return;
}
