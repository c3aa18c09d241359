#include "stage0/tools/verify/fairness.h"

#include "stage0/tools/verify/origin.h"

/* Reading a line. */

static void check_name(Inspector *inspector, int object, Name name)
{
    const Program *program = inspector->names.program;
    Diagnostics *diagnostics = inspector->scope.diagnostics;
    const char *owner = program->objects.items[object].name;
    int event = names_interface(&inspector->names, object, INTERFACE_EVENT, name.text);
    int condition = names_interface(&inspector->names, object, INTERFACE_CONDITION, name.text);
    if ((event != NONE && origin_is_input(program, object, event)) ||
        (condition != NONE && program_asks(program, object, condition)))
        return;
    if (event != NONE)
        diagnostics_error(diagnostics, name.position,
                          "the environment may not send '%s.%s', so it cannot be fair to it; name "
                          "the input that leads to this event",
                          owner, name.text);
    else if (condition != NONE)
        diagnostics_error(diagnostics, name.position,
                          "'%s.%s' has a link, so the environment does not answer it; 'fair' takes "
                          "conditions that have none",
                          owner, name.text);
    else if (strcmp(name.text, "after") == 0)
        diagnostics_error(diagnostics, name.position,
                          "time passes on every fair run, so leave out '%s.after'", owner);
    else
        inspector_report_no_input(inspector, object, name);
}

void fairness_read(Fairness *fairness, Inspector *inspector, Tokens *tokens)
{
    Arena *arena = inspector->scope.arena;
    do {
        Name owner, name;
        if (!tokens_name(tokens, "OBJECT.EVENT or OBJECT.CONDITION", &owner))
            return;
        if (!tokens_accept(tokens, ".")) {
            diagnostics_error(tokens->diagnostics, owner.position,
                              "'fair' takes no name of its own, only OBJECT.EVENT or "
                              "OBJECT.CONDITION, with commas between");
            return;
        }
        if (!tokens_name(tokens, "an event or a condition", &name))
            return;
        int object = inspector_find_object(inspector, owner);
        if (object != NONE)
            check_name(inspector, object, name);
        table_set(arena, &fairness->names, arena_format(arena, "%s.%s", owner.text, name.text), 0);
    } while (tokens_accept(tokens, ","));
    if (!tokens_at_end(tokens))
        tokens_expected(tokens, "',' or the end of the line");
}

/* Numbering the marks. */

static bool is_named(const Fairness *fairness, Arena *arena, const Program *program, int object,
                     int interface)
{
    return fairness->names.count > 0 &&
           table_find(&fairness->names,
                      arena_format(arena, "%s.%s", program->objects.items[object].name,
                                   program_interface(program, object, interface)->name)) != NONE;
}

static MarkRange new_marks(Fairness *fairness, int count)
{
    fairness->mark_count += count;
    return (MarkRange){fairness->mark_count - count, fairness->mark_count};
}

static void number_answers(Fairness *fairness, Arena *arena, const Program *program, int object,
                           const ValueList *answers)
{
    int interfaces = program_class(program, object)->interfaces.count;
    int *marks = fairness->answer_marks[object] = ARENA_ARRAY(arena, int, interfaces);
    for (int i = 0; i < interfaces; i++) {
        marks[i] = NONE;
        if (answers[i].count > 1 && is_named(fairness, arena, program, object, i)) {
            marks[i] = fairness->mark_count;
            LIST_ADD(arena, fairness->constraints, new_marks(fairness, answers[i].count));
        }
    }
}

void fairness_finish(Fairness *fairness, Arena *arena, const Program *program,
                     const Domains *domains)
{
    fairness->mark_count = MARK_TURN + 1;
    fairness->input_marks = ARENA_ARRAY(arena, int, domains->inputs.count);
    for (int i = 0; i < domains->inputs.count; i++) {
        const InputEvent *input = &domains->inputs.items[i];
        fairness->input_marks[i] = NONE;
        if (is_named(fairness, arena, program, input->object, input->interface)) {
            fairness->input_marks[i] = fairness->mark_count + fairness->fair_inputs.count;
            LIST_ADD(arena, fairness->fair_inputs, i);
        }
    }
    fairness->inputs = new_marks(fairness, fairness->fair_inputs.count);
    fairness->timers = new_marks(fairness, domains->timed.count);
    LIST_ADD(arena, fairness->constraints, (MarkRange){MARK_TURN, fairness->mark_count});

    fairness->answer_marks = ARENA_ARRAY(arena, int *, program->objects.count);
    for (int object = 0; object < program->objects.count; object++)
        if (domains->answers[object] != NULL)
            number_answers(fairness, arena, program, object, domains->answers[object]);
}

bool fairness_find_unmet(const Fairness *fairness, const uint64_t *seen, uint64_t *unmet)
{
    bool is_any = false;
    LIST_FOR(const MarkRange, constraint, fairness->constraints) {
        int count = 0;
        for (int mark = constraint->first; mark < constraint->end; mark++)
            count += marks_has(seen, mark);
        if (count > 0 && count < constraint->end - constraint->first) {
            marks_add_range(unmet, *constraint);
            is_any = true;
        }
    }
    return is_any;
}
