/* The main loop, and what it does between steps: count, trace, collect and poll. */
#include "stage0/languages/mpl/rules/rules.h"

#include <inttypes.h>
#include <stdlib.h>

#include "ir/support/limits.h"
#include "stage0/languages/mpl/rules/step.h"

enum { STEPS_PER_POLL = 1 << 14, TRACED_STEPS_PER_POLL = 1 << 8 };

static size_t bytes_in_use(const Engine *engine)
{
    return hash_cons_bytes(&engine->elements) +
           (size_t)control_height(&engine->control) * sizeof(Frame) +
           (size_t)engine->control.choices.count * sizeof(ChoicePoint) +
           (size_t)engine->cells.trail.count * sizeof(TrailEntry);
}

/* Between moves, all that is needed can be reached from the engine. */
static void collect(Engine *engine, bool is_full)
{
    if (is_full)
        hash_cons_unmark_old(&engine->elements);
    hash_cons_mark(&engine->elements, engine->next);
    hash_cons_mark(&engine->elements, engine->value);
    hash_cons_mark(&engine->elements, engine->latest_thrown);
    control_mark(&engine->control, &engine->elements, is_full);
    cells_mark(&engine->cells, &engine->elements, is_full);
    hash_cons_sweep(&engine->elements, is_full);
}

/* The use of memory at which to collect in full: far enough on that the work is linear in all. */
static size_t next_full_collection(const Engine *engine)
{
    size_t most = engine->run->max_bytes;
    size_t due = 3 * bytes_in_use(engine) + most / 512, latest = most + most / 8;
    return due < latest ? due : latest;
}

static void trace_step(const Engine *engine)
{
    Buffer *out = engine->run->host.out;
    buffer_format(out, "step %" PRId64 ": ", engine->run->steps);
    engine_describe(out, engine->next);
    buffer_add_byte(out, '\n');
}

static void count_step(Engine *engine)
{
    RulesRun *run = engine->run;
    if (run->steps == run->max_steps) {
        diagnostics_error(engine->diagnostics, engine_position(engine),
                          "stopped after %" PRId64 " steps, the limit set by --max-steps",
                          run->steps);
        engine_end(engine, STATUS_LIMIT);
        return;
    }
    run->steps++;
    if (run->traces)
        trace_step(engine);
    if (run->steps % STEPS_PER_POLL == 0 ||
        (run->traces && run->steps % TRACED_STEPS_PER_POLL == 0))
        engine_poll(engine);
}

static void run_to_end(Engine *engine)
{
    const size_t most = engine->run->max_bytes, young_bytes = most / 2048;
    size_t full_at = next_full_collection(engine);
    while (!engine->has_ended) {
        if (engine->elements.is_spent) {
            engine_end_spent(engine);
        } else if (bytes_in_use(engine) > full_at) {
            collect(engine, true);
            engine->elements.is_spent = bytes_in_use(engine) > most;
            full_at = next_full_collection(engine);
        } else if (engine->elements.young.bytes > young_bytes) {
            collect(engine, false);
        } else if (engine->next == NULL) {
            step_resume(engine);
        } else {
            count_step(engine);
            if (!engine->has_ended)
                step_take(engine);
        }
    }
}

static void list_state(Engine *engine)
{
    ElementList cells = cells_list(&engine->cells, NULL, NULL);
    for (int i = 0; i < cells.count; i++) {
        Element *line[] = {cells.items[i], engine->elements.keywords[KEYWORD_EQUAL],
                           cells.items[i]->cell->value};
        engine_print_line(
            engine, hash_cons_list(&engine->elements, ELEMENT_SQUARE, line, COUNT_OF(line)), 0);
    }
    free(cells.items);
}

/* The control starts as (program E...). */
static bool load(Engine *engine)
{
    HashCons *elements = &engine->elements;
    bool has_spec = spec_read(&engine->spec, elements, engine->diagnostics, engine->run->spec);
    const Sexpression *program = sexpression_read(engine->diagnostics, engine->run->program);
    if (!has_spec || program == NULL)
        return false;
    engine_start(engine, occurrences_read(&engine->occurrences, elements, program));
    hash_cons_keep_all(elements);
    engine->cells = (Cells){.keeps = engine->spec.keeps, .host = &engine->run->host};
    engine->bindings =
        ARENA_ARRAY(engine->diagnostics->arena, Element *, engine->spec.most_parameters);
    return true;
}

Status rules_run(RulesRun *run, Diagnostics *diagnostics)
{
    Engine engine = {.run = run, .diagnostics = diagnostics, .control.top = NONE};
    hash_cons_init(&engine.elements, diagnostics->arena, run->max_bytes);
    run->steps = 0;
    if (!load(&engine))
        engine_end(&engine, STATUS_BAD_INPUT);
    run_to_end(&engine);
    if (run->lists_state)
        list_state(&engine);
    control_free(&engine.control);
    cells_free(&engine.cells);
    hash_cons_free(&engine.elements);
    return engine.status;
}

void rules_check(Diagnostics *diagnostics, int spec)
{
    HashCons elements = {0};
    hash_cons_init(&elements, diagnostics->arena, MAX_RUN_BYTES);
    spec_read(&(Spec){0}, &elements, diagnostics, spec);
    hash_cons_free(&elements);
}
