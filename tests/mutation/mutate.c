/* mutate.c - shows that the fixpoint check can fail: changes stage1 in one place at a time, and
 * expects the corpus to notice. scripts/mutate builds it and gives it the corpus. */
#include <stdio.h>

#include "ir/support/table.h"
#include "stage0/cli/notations.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/options.h"
#include "stage0/front/source/files.h"
#include "tests/mutation/corpus.h"
#include "tests/mutation/mutants.h"

enum { LEAST_PERCENT_CAUGHT = 95 };

static const Option mutate_options[] = {
    {"--sample", NULL, "N", "try one mutant in N"},
    {"--seed", NULL, "S", "which ones those are; default 1"},
    {"--only", NULL, "TEXT", "try the mutants whose description holds TEXT"},
    {"--coverage", NULL, NULL, "try none, and only report the coverage"},
    {"--verbose", "-v", NULL, "say which run catches each mutant"},
    {"--stage1", NULL, "FILE", "mutate this source, not the built-in stage1"},
    {"--equivalent", NULL, "FILE", "the mutants that are expected to survive"},
    {0},
};

typedef struct {
    const CommandLine *line;
    int64_t sample, seed;
    const Stage1 *stage1;
    Corpus corpus;
    LIST(const char *) listed; /* the descriptions of the equivalent mutants */
    Table is_listed;
    int tried[MUTATION_KINDS], caught[MUTATION_KINDS];
    int surprises;
} Experiment;

_Noreturn void out_of_memory(void)
{
    console_out_of_memory();
}

/* A line that starts with `#` gives the reason for those below it. */
static bool read_equivalents(Experiment *experiment, const char *path)
{
    Diagnostics *diagnostics = experiment->line->diagnostics;
    int file = files_open(diagnostics, path);
    if (file == NONE)
        return false;
    for (const char *text = diagnostics->sources.items[file].text; *text != '\0';) {
        size_t length = strcspn(text, "\n");
        if (length > 0 && *text != '#') {
            const char *description = arena_text(diagnostics->arena, text, length);
            LIST_ADD(diagnostics->arena, experiment->listed, description);
            table_set(diagnostics->arena, &experiment->is_listed, description, true);
        }
        text += length + (text[length] == '\n');
    }
    return true;
}

/* Goes by a hash of the description, so that a change elsewhere in stage1 picks no other ones. */
static bool is_chosen(const Experiment *experiment, const Mutant *mutant)
{
    const char *only = options_text(experiment->line, "--only");
    uint64_t hash = 0xcbf29ce484222325U;
    for (const char *at = mutant->description; *at != '\0'; at++)
        hash = (hash ^ (unsigned char)*at) * 0x100000001b3U;
    return ((hash >> 32) + (uint64_t)experiment->seed) % (uint64_t)experiment->sample == 0 &&
           (only == NULL || strstr(mutant->description, only) != NULL);
}

static void try_mutant(Experiment *experiment, const Mutant *mutant)
{
    Arena arena = {0};
    mutant_toggle(mutant);
    Stage1 changed = *experiment->stage1;
    changed.code = bytecode_expand(&arena, changed.code->program);
    const Run *catcher = corpus_catch(experiment->corpus, &changed);
    mutant_toggle(mutant);
    arena_free(&arena);

    experiment->tried[mutant->kind]++;
    experiment->caught[mutant->kind] += catcher != NULL;
    bool is_listed = table_find(&experiment->is_listed, mutant->description) != NONE;
    experiment->surprises += is_listed == (catcher != NULL);
    if (catcher == NULL)
        printf("%s: %s\n", is_listed ? "equivalent" : "SURVIVES", mutant->description);
    else if (is_listed || options_has(experiment->line, "--verbose"))
        printf("%s by %s: %s\n", is_listed ? "LISTED, but caught" : "caught", catcher->name,
               mutant->description);
    fflush(stdout);
}

static void report_stale_entries(Experiment *experiment, MutantList mutants)
{
    Table exists = {0};
    LIST_FOR(const Mutant, mutant, mutants)
        table_set(experiment->line->diagnostics->arena, &exists, mutant->description, true);
    LIST_FOR(const char *, description, experiment->listed) {
        if (table_find(&exists, *description) == NONE) {
            printf("LISTED, but no such mutant: %s\n", *description);
            experiment->surprises++;
        }
    }
}

/* A sample may hold more than its share of equivalent mutants, so only a whole run is scored. */
static bool report_score(const Experiment *experiment, int mutants)
{
    static const char *const kinds[] = {"guard",  "clause", "boundary",
                                        "target", "action", "constant"};
    int tried = 0, caught = 0;
    for (int kind = 0; kind < MUTATION_KINDS; kind++) {
        printf("%-9s %4d of %4d\n", kinds[kind], experiment->caught[kind], experiment->tried[kind]);
        tried += experiment->tried[kind];
        caught += experiment->caught[kind];
    }
    printf("caught %d of %d mutants (%.1f%%), with %d surprises\n", caught, tried,
           tried > 0 ? 100.0 * caught / tried : 0.0, experiment->surprises);
    return tried > 0 && experiment->surprises == 0 &&
           (tried < mutants || 100 * caught >= LEAST_PERCENT_CAUGHT * tried);
}

static bool prepare(Experiment *experiment)
{
    const CommandLine *line = experiment->line;
    Diagnostics of_stage1 = {.arena = line->diagnostics->arena};
    experiment->stage1 = tower_load_stage1(&of_stage1, options_text(line, "--stage1"));
    console_report(&of_stage1);
    const char *list = options_text(line, "--equivalent");
    if (line->words.count > 0)
        diagnostics_error(line->diagnostics, NOWHERE, "'%s' is no option", line->words.items[0]);
    return experiment->stage1 != NULL && line->words.count == 0 &&
           options_number(line, "--sample", 1, INT32_MAX, &experiment->sample) &&
           options_number(line, "--seed", 0, INT32_MAX, &experiment->seed) &&
           (list == NULL || read_equivalents(experiment, list)) &&
           corpus_read(line->diagnostics, experiment->stage1, &experiment->corpus);
}

static Status mutate(const CommandLine *line)
{
    Arena *arena = line->diagnostics->arena;
    Experiment experiment = {.line = line, .sample = 1, .seed = 1};
    if (!prepare(&experiment))
        return STATUS_BAD_INPUT;
    bool is_covered = corpus_cover(arena, experiment.corpus, experiment.stage1);
    if (options_has(line, "--coverage"))
        return is_covered ? STATUS_DONE : STATUS_FAILED;

    MutantList mutants = mutants_list(arena, experiment.stage1->code->program);
    LIST_FOR(const Mutant, mutant, mutants)
        if (is_chosen(&experiment, mutant))
            try_mutant(&experiment, mutant);
    report_stale_entries(&experiment, mutants);
    return report_score(&experiment, mutants.count) && is_covered ? STATUS_DONE : STATUS_FAILED;
}

static Status print_help(const Option *const *tables)
{
    Buffer text = {0};
    options_describe(&text, tables);
    printf("usage: scripts/mutate [OPTION...]\n\noptions:\n%s", buffer_text(&text));
    buffer_free(&text);
    return STATUS_DONE;
}

int main(int count, char **arguments)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    CommandLine line = {.diagnostics = &diagnostics};
    const Option *const tables[] = {mutate_options, NULL};
    Status status = STATUS_BAD_INPUT;
    if (options_parse(&line, tables, count - 1, arguments + 1))
        status = options_has(&line, "--help") ? print_help(tables) : mutate(&line);
    console_report(&diagnostics);
    arena_free(&arena);
    return (int)status;
}
