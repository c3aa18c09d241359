#include "tests/mutation/corpus.h"

#include <stdio.h>
#include <stdlib.h>

#include "stage0/cli/notations.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/inputs.h"
#include "stage0/engine/fixpoint/cursor.h"
#include "stage0/engine/fixpoint/subject.h"
#include "stage0/front/source/source.h"
#include "tests/mutation/mutants.h"

enum { MAX_COST_AT_DEPTH_2 = 2000 };

/* Cuts the text at the first `mark`, and moves `*rest` past that. */
static char *cut_field(char **rest, char mark)
{
    char *field = *rest;
    char *end = strchr(field, mark);
    *rest = end != NULL ? end + 1 : field + strlen(field);
    if (end != NULL)
        *end = '\0';
    return field;
}

static bool read_run(Diagnostics *diagnostics, char *row, Run *run)
{
    Arena *arena = diagnostics->arena;
    const char *path = cut_field(&row, '\t'), *script = cut_field(&row, '\t');
    LIST(char *) words = {0};
    if (*script != '\0')
        LIST_ADD(arena, words, arena_format(arena, "--script=%s", script));
    while (*row != '\0')
        LIST_ADD(arena, words, cut_field(&row, ' '));

    CommandLine line = {.diagnostics = diagnostics};
    if (!options_parse(&line, (const Option *[]){input_options, NULL}, words.count, words.items))
        return false;
    const Program *program = notations_load(diagnostics, path, line.words);
    const Bytecode *code = program != NULL ? load_bytecode(diagnostics, program) : NULL;
    Inputs inputs;
    if (code == NULL || !inputs_read(&inputs, &line, program))
        return false;
    *run =
        (Run){.name = *script != '\0' ? script : path,
              .subject = {.code = code, .script = inputs.script, .max_events = inputs.max_events}};
    return true;
}

static int compare_costs(const void *left, const void *right)
{
    const Run *one = left, *other = right;
    return one->cost != other->cost ? (one->cost < other->cost ? -1 : 1)
                                    : strcmp(one->name, other->name);
}

bool corpus_read(Diagnostics *diagnostics, const Stage1 *stage1, Corpus *corpus)
{
    Arena *arena = diagnostics->arena;
    Buffer list = {0};
    bool is_read = source_read_bytes(diagnostics, "-", NOWHERE, SIZE_MAX / 2, &list);
    char *rest = arena_format(arena, "%s", buffer_text(&list));
    buffer_free(&list);
    while (is_read && *rest != '\0') {
        Diagnostics of_run = {.arena = arena};
        Run run;
        if (!read_run(&of_run, cut_field(&rest, '\n'), &run)) {
            console_report(&of_run);
            return false;
        }
        run.subject.stage1 = stage1;
        FixpointResult result = fixpoint_compare(&run.subject, 1);
        if (result.verdict != VERDICT_HOLDS) {
            diagnostics_error(diagnostics, NOWHERE, "%s fails with no mutation", run.name);
            return false;
        }
        run.cost = result.events[1];
        LIST_ADD(arena, *corpus, run);
    }
    if (corpus->count == 0)
        diagnostics_error(diagnostics, NOWHERE, "standard input lists no run");
    else
        qsort(corpus->items, (size_t)corpus->count, sizeof(Run), compare_costs);
    return corpus->count > 0;
}

const Run *corpus_catch(Corpus corpus, const Stage1 *stage1)
{
    for (int depth = 1; depth <= FIXPOINT_DEPTH; depth++) {
        LIST_FOR(const Run, run, corpus) {
            Subject subject = run->subject;
            subject.stage1 = stage1;
            if ((depth == 1 || run->cost <= MAX_COST_AT_DEPTH_2) &&
                verdict_is_failure(fixpoint_compare(&subject, depth).verdict))
                return run;
        }
    }
    return NULL;
}

/* Coverage. */

typedef struct {
    const Program *stage1;
    Cursor cursor;
    bool ***taken; /* by class, by state, and then two for each transition */
} Coverage;

static void note_branch(void *context, int level, const Record *record)
{
    Coverage *coverage = context;
    const Cursor *cursor = &coverage->cursor;
    if (level != LEVEL_S)
        return;
    cursor_follow(&coverage->cursor, record);
    if (record->kind != RECORD_GOTO)
        return;
    int class = coverage->stage1->objects.items[cursor->object].class;
    const State *state = &coverage->stage1->classes.items[class].states.items[cursor->state];
    ptrdiff_t transition = state_transition(state, cursor->event) - state->transitions.items;
    bool is_otherwise = cursor->has_chosen && !cursor->guard_held;
    coverage->taken[class][cursor->state][2 * transition + is_otherwise] = true;
}

typedef struct {
    int transitions, transitions_taken, branches, branches_taken;
} Tally;

static void tally_state(Arena *arena, Tally *tally, const Class *class, const State *state,
                        const bool *taken)
{
    LIST_FOR(const Transition, transition, state->transitions) {
        tally->transitions++;
        tally->transitions_taken += taken[0] || taken[1];
        for (int i = 0; i < (transition->guard != NULL ? 2 : 1); i++) {
            tally->branches++;
            tally->branches_taken += taken[i];
            if (!taken[i])
                printf("never taken: %s\n",
                       mutants_name_branch(arena, class, state, transition, i == 1));
        }
        taken += 2;
    }
}

bool corpus_cover(Arena *arena, Corpus corpus, const Stage1 *stage1)
{
    const Program *program = stage1->code->program;
    Coverage coverage = {program, CURSOR_BEFORE_START,
                         ARENA_ARRAY(arena, bool **, program->classes.count)};
    for (int i = 0; i < program->classes.count; i++) {
        const Class *class = &program->classes.items[i];
        coverage.taken[i] = ARENA_ARRAY(arena, bool *, class->states.count);
        for (int k = 0; k < class->states.count; k++)
            coverage.taken[i][k] =
                ARENA_ARRAY(arena, bool, 2 * class->states.items[k].transitions.count);
    }
    LIST_FOR(const Run, run, corpus) {
        Watcher watcher = {.context = &coverage, .record = note_branch};
        Outcome outcome = subject_run(&run->subject, 1, watcher, NULL);
        buffer_free(&outcome.message);
    }

    Tally tally = {0};
    for (int i = 0; i < program->classes.count; i++) {
        const Class *class = &program->classes.items[i];
        for (int k = 0; k < class->states.count; k++)
            tally_state(arena, &tally, class, &class->states.items[k], coverage.taken[i][k]);
    }
    printf("coverage: %d of %d transitions, %d of %d branches\n", tally.transitions_taken,
           tally.transitions, tally.branches_taken, tally.branches);
    return tally.branches_taken == tally.branches;
}
