#include "stage0/engine/console/notes.h"

#include <inttypes.h>

static const char *notes_object_name(const Program *program, Situation situation)
{
    return program->objects.items[situation.object].name;
}

static const State *notes_state(const Program *program, Situation situation)
{
    return &program_class(program, situation.object)->states.items[situation.state];
}

static bool notes_is_input(const Entry *entry, Situation situation)
{
    return entry != NULL && entry->kind == ENTRY_INPUT && entry->object == situation.object &&
           entry->interface == situation.event;
}

/* Drops. */

bool notes_add_drop(Notes *notes, Situation drop, const Entry *input)
{
    const Program *program = notes->script->program;
    bool is_inner = program->notation != NULL ||
                    program_interface(program, drop.object, drop.event)->is_generated;
    if (is_inner && !notes_is_input(input, drop))
        return false;
    if (notes->drops++ == 0) {
        notes->first_drop = drop;
        notes->input_before_drop = input;
    }
    return true;
}

/* Whether an action of `sender` that names this interface sends the dropped event. */
static bool notes_sends(const Program *program, int sender, int interface, Situation drop)
{
    int count = 0;
    const Link *links = object_links(&program->objects.items[sender], interface, &count);
    for (int i = 0; i < count; i++)
        if (links[i].object == drop.object && links[i].served_by == drop.event)
            return true;
    return count == 0 && sender == drop.object &&
           program_interface(program, sender, interface)->own_event == drop.event;
}

/* Keeps the first action that sends the event. Returns false if another line has one too. */
static bool notes_find_send(const Program *program, int sender, const Branch *branch,
                            Situation drop, Position *found)
{
    LIST_FOR(const Action, action, branch->actions) {
        if (action->kind != ACTION_CALL || !notes_sends(program, sender, action->index, drop))
            continue;
        if (found->file == NONE)
            *found = action->position;
        if (found->file != action->position.file || found->line != action->position.line)
            return false;
    }
    return true;
}

static bool notes_may_send(const Program *program, int sender, Situation drop)
{
    LIST_FOR(const Link, link, program->objects.items[sender].links)
        if (link->object == drop.object && link->served_by == drop.event)
            return true;
    return sender == drop.object;
}

/* The queue does not remember senders, so this knows the line only if there is just one. */
static Position notes_sending_line(const Program *program, Situation drop)
{
    Position found = NOWHERE;
    for (int sender = 0; sender < program->objects.count; sender++) {
        if (!notes_may_send(program, sender, drop))
            continue;
        LIST_FOR(const State, state, program_class(program, sender)->states)
            LIST_FOR(const Transition, transition, state->transitions)
                if (!notes_find_send(program, sender, &transition->then, drop, &found) ||
                    !notes_find_send(program, sender, &transition->otherwise, drop, &found))
                    return NOWHERE;
    }
    return found;
}

static void notes_tell_origin(const Notes *notes, Diagnostics *diagnostics)
{
    const Entry *input = notes->input_before_drop;
    Position sent = notes_sending_line(notes->script->program, notes->first_drop);
    bool is_input = notes_is_input(input, notes->first_drop);
    if (!is_input && sent.file != NONE)
        diagnostics_note(diagnostics, sent, "it was sent on this line");
    else if (input != NULL && input->position.line > 0)
        diagnostics_note(diagnostics, input->position, "that was during this input");
}

/* Whether the class was written in steps, with a handler or an `await` for the event. */
static bool notes_could_defer(const Program *program, Situation drop)
{
    const Class *class = program_class(program, drop.object);
    bool is_lowered = notes_state(program, drop)->note != NULL, takes_it = false;
    LIST_FOR(const Interface, interface, class->interfaces)
        is_lowered = is_lowered || interface->is_generated;
    LIST_FOR(const State, state, class->states)
        takes_it = takes_it || state_transition(state, drop.event) != NULL;
    return program->notation == NULL && is_lowered && takes_it;
}

void notes_tell_drops(const Notes *notes, Diagnostics *diagnostics, bool is_strict)
{
    if (notes->drops == 0)
        return;
    const Program *program = notes->script->program;
    Situation drop = notes->first_drop;
    const char *object = notes_object_name(program, drop);
    const char *event = program_interface(program, drop.object, drop.event)->name;
    const State *state = notes_state(program, drop);
    bool could_defer = notes_could_defer(program, drop);

    Buffer text = {0};
    if (notes->drops > 1)
        buffer_format(&text, "%" PRId64 " events were dropped, the first ", notes->drops);
    else
        buffer_add_text(&text, is_strict ? "under --strict, an event was dropped: "
                                         : "1 event was dropped: ");
    buffer_format(&text, "%s.%s", object, event);
    if (could_defer)
        buffer_format(&text, ", which came while '%s' was here", object);
    else if (program->notation == NULL)
        buffer_format(&text, ", for which state '%s' has no transition", state->name);
    (is_strict ? diagnostics_error : diagnostics_note)(
        diagnostics, program->notation == NULL ? state->position : NOWHERE, "%s",
        buffer_text(&text));
    buffer_free(&text);

    notes_tell_origin(notes, diagnostics);
    if (could_defer)
        diagnostics_note(diagnostics, NOWHERE,
                         "'defer %s' in the steps of class '%s' keeps it until it can be taken",
                         event, program_class(program, drop.object)->name);
}

/* Ticks that are not coming. */

/* Whether the tick is not the object's own affair, but a clock that the scheme or the script winds.
 */
static bool notes_comes_from_outside(const Script *script, Situation wait)
{
    const Program *program = script->program;
    if (program->lists_interfaces && program_may_send(program, wait.object, wait.event))
        return true;
    for (int sender = 0; sender < program->objects.count; sender++)
        if (sender != wait.object && notes_may_send(program, sender, wait))
            return true;
    for (const Entry *entry = script->first; entry != NULL; entry = entry->next)
        if (notes_is_input(entry, wait))
            return true;
    return false;
}

void notes_add_rest(Notes *notes, int object, int state)
{
    enum { MAX_EXAMINED = 64 }; /* each costs a pass over the scheme and the script */
    const Program *program = notes->script->program;
    Situation wait = {.object = object, .state = state};
    notes->has_come_to_rest = true;
    if (program->notation != NULL || notes_state(program, wait)->transitions.count != 1)
        return;
    wait.event = notes_state(program, wait)->transitions.items[0].event;
    if (wait.event == EVENT_AFTER ||
        strcmp(program_interface(program, object, wait.event)->name, "tick") != 0 ||
        notes->has_stranded || notes->examined++ >= MAX_EXAMINED ||
        notes_comes_from_outside(notes->script, wait))
        return;
    notes->has_stranded = true;
    notes->stranded = wait;
}

void notes_tell_stranded(const Notes *notes, Diagnostics *diagnostics)
{
    if (!notes->has_stranded)
        return;
    const Program *program = notes->script->program;
    const State *state = notes_state(program, notes->stranded);
    diagnostics_note(diagnostics, state->position,
                     "'%s' is left in state '%s', waiting for a 'tick' that is not coming; each "
                     "branch that leads here needs the action 'tick'",
                     notes_object_name(program, notes->stranded), state->name);
}

/* A run with nothing to show. */

void notes_tell_silence(const Notes *notes, Diagnostics *diagnostics)
{
    /* With no input at all, the user has been told what could be sent. */
    if (notes->has_come_to_rest && !notes->has_emitted && notes->script->first != NULL &&
        notes->script->program->notation == NULL)
        diagnostics_note(diagnostics, NOWHERE,
                         "the run emitted nothing: only an effect with no link is printed; --trace "
                         "shows every step");
}
