/* The lowering library as a notation uses it: labels, jumps by number, checks and names. */
#include <criterion/criterion.h>

#include "stage0/front/check/check.h"
#include "stage0/front/lower/patterns.h"
#include "stage0/front/source/source.h"
#include "tests/unit/support.h"

/* One object `o`, whose code runs on `start`, with a variable `x` and an effect `out`. */
typedef struct {
    Arena arena;
    Diagnostics diagnostics;
    Builder *builder;
    Flow *flow;
    Label idle;
    SyntaxExpression *x;
} Client;

static void begin(Client *client)
{
    *client = (Client){.diagnostics = {.arena = &client->arena}};
    int file = source_add(&client->diagnostics, "client", "text", 4);
    Builder *builder = client->builder = build_program(&client->diagnostics, file, "my-client");
    Flow *flow = client->flow = flow_new(builder, "class");
    flow_effect(flow, "out", PARAMETERS(flow, {"value", TYPE_VALUE}));
    client->x =
        build_name(builder, flow_variable(flow, "x", TYPE_INTEGER, build_integer(builder, 0)));
    client->idle = flow_state(flow, "Idle", NULL);
    flow_on(flow, client->idle,
            flow_trigger(flow, flow_event(flow, "start", NO_PARAMETERS), NO_EXPRESSIONS));
}

static const Program *finish(Client *client)
{
    build_object(client->builder, "o", flow_add_class(client->flow), flow_state_name(client->idle));
    build_public(client->builder, "o", "start");
    cr_assert_not(client->builder->failed);
    const Program *program = check_program(&client->diagnostics, client->builder->program);
    cr_assert_not_null(program, "%s", client->diagnostics.messages.items[0].message);
    return program;
}

static const char *run(Client *client, bool traced)
{
    return support_run(&client->diagnostics, finish(client), "o.start\n", 0, traced);
}

static void emit_number(Client *client, int number)
{
    flow_call(client->flow, "out",
              EXPRESSIONS(client->builder, build_integer(client->builder, number)));
}

static SyntaxExpression *compare_x(Client *client, Operator operation, int number)
{
    return build_binary(client->builder, client->x, operation,
                        build_integer(client->builder, number));
}

static int occurrences(const char *text, const char *word)
{
    int count = 0;
    for (; (text = strstr(text, word)) != NULL; text++)
        count++;
    return count;
}

/* Random graphs: lines of an assembler that jump anywhere. Only the first leads back, and it counts
 * its rounds, so every run ends. */

enum { GRAPHS = 500, LINES = 24, MODULUS = 7, ROUNDS = 6 };

typedef enum { EMIT, STIR, JUMP, TEST, TABLE, POINT, PAUSE, REQUIRE, LINE_KINDS } LineKind;

typedef struct {
    LineKind kind;
    int number;
    int targets[MODULUS]; /* later lines; LINES is the jump back to the start */
} Line;

static int pick(uint64_t *seed, int choices)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (int)((*seed >> 33) % (uint64_t)choices);
}

static void make_lines(uint64_t seed, Line *lines)
{
    for (int i = 0; i < LINES; i++) {
        lines[i].kind = (LineKind)pick(&seed, LINE_KINDS);
        lines[i].number = pick(&seed, lines[i].kind == REQUIRE ? 4 * MODULUS : MODULUS);
        for (int j = 0; j < MODULUS; j++) {
            int target = i + 1 + pick(&seed, 3);
            lines[i].targets[j] = target < LINES ? target : LINES;
        }
    }
}

/* Returns the line whose requirement fails, or NONE. */
static int walk(const Line *lines, Buffer *output)
{
    int x = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int at = 0, next = 0; at < LINES; at = next) {
            const Line *line = &lines[at];
            next = at + 1;
            if (line->kind == EMIT)
                buffer_format(output, "  emit o.out(%d)\n", at);
            else if (line->kind == STIR)
                x = (x + line->number) % MODULUS;
            else if (line->kind == JUMP)
                next = line->targets[0];
            else if (line->kind == TEST)
                next = line->targets[x < line->number];
            else if (line->kind == TABLE || line->kind == POINT)
                next = line->targets[x];
            else if (line->kind == REQUIRE && (x == line->number || x == line->number / 2 - 2))
                return 2 * at + (x != line->number);
        }
    }
    return NONE;
}

static void require_not(Client *client, int number, int message)
{
    flow_require(client->flow, compare_x(client, OPERATOR_NOT_EQUAL, number),
                 build_string(client->builder, arena_format(&client->arena, "%d", message)));
}

static void translate_jump_by_number(Client *client, const Line *line, const Label *labels)
{
    LabelList *points = ARENA_NEW(&client->arena, LabelList);
    if (line->kind == POINT)
        flow_jump_to_point(client->flow, points, client->x);
    for (int i = 0; i < MODULUS; i++)
        cr_assert_eq(flow_add_point(client->flow, points, labels[line->targets[i]]), i);
    if (line->kind == TABLE)
        flow_jump_table(client->flow, build_offset(client->builder, client->x, -3), -3, *points);
}

static void translate_line(Client *client, const Line *line, int at, const Label *labels)
{
    Builder *builder = client->builder;
    Flow *flow = client->flow;
    if (line->kind == EMIT) {
        emit_number(client, at);
    } else if (line->kind == STIR) {
        flow_assign(flow, client->x,
                    build_binary(builder, build_offset(builder, client->x, line->number),
                                 OPERATOR_REMAINDER, build_integer(builder, MODULUS)));
    } else if (line->kind == JUMP) {
        flow_jump(flow, labels[line->targets[0]]);
    } else if (line->kind == TEST) {
        flow_test(flow, compare_x(client, OPERATOR_LESS, line->number), labels[line->targets[1]],
                  labels[line->targets[0]]);
    } else if (line->kind == PAUSE) {
        flow_pause(flow);
    } else if (line->kind == REQUIRE) {
        require_not(client, line->number, 2 * at);
        require_not(client, line->number / 2 - 2, 2 * at + 1);
    } else {
        translate_jump_by_number(client, line, labels);
    }
}

static void translate_lines(Client *client, const Line *lines)
{
    Flow *flow = client->flow;
    Label labels[LINES + 1];
    for (int i = 0; i <= LINES; i++)
        labels[i] = flow_label(flow);
    CounterLoop loop =
        flow_for(flow, flow_temporary(flow, "round", TYPE_INTEGER),
                 build_integer(client->builder, 1), build_integer(client->builder, ROUNDS));
    for (int i = 0; i < LINES; i++) {
        flow_place(flow, labels[i]);
        translate_line(client, &lines[i], i, labels);
    }
    flow_place(flow, labels[LINES]);
    flow_end_for(flow, loop);
}

Test(lower, random_graphs_agree_with_a_walk_through_them)
{
    for (int seed = 1; seed <= GRAPHS; seed++) {
        Line lines[LINES];
        make_lines((uint64_t)seed, lines);
        Buffer expected = {0};
        int failure = walk(lines, &expected);

        Client client;
        begin(&client);
        client.flow->copy_limit = seed % 12;
        translate_lines(&client, lines);
        const Program *program = finish(&client);
        cr_assert_str_eq(support_run(&client.diagnostics, program, "o.start\n", 0, false),
                         buffer_text(&expected), "seed %d", seed);
        const char *trace = support_run(&client.diagnostics, program, "o.start\n", 0, true);
        cr_assert_eq(occurrences(trace, "fault"), failure != NONE, "seed %d", seed);
        cr_assert(failure == NONE ||
                      strstr(trace, arena_format(&client.arena, "fault \"%d\"", failure)),
                  "seed %d", seed);
        cr_assert_eq(occurrences(trace, "drop"), 0, "seed %d", seed);
        buffer_free(&expected);
        arena_free(&client.arena);
    }
}

Test(lower, checks_in_a_row_cost_one_event)
{
    Client client;
    begin(&client);
    emit_number(&client, 1);
    for (int i = 1; i <= 4; i++)
        require_not(&client, i, i);
    emit_number(&client, 2);
    cr_expect_eq(occurrences(run(&client, true), "take"), 2);
    arena_free(&client.arena);
}

Test(lower, a_table_of_1024_labels_costs_ten_events)
{
    Client client;
    begin(&client);
    LabelList labels = {0};
    for (int i = 0; i < 1024; i++)
        flow_add_point(client.flow, &labels, flow_label(client.flow));
    flow_jump_table(client.flow, build_offset(client.builder, client.x, 700), 0, labels);
    for (int i = 0; i < labels.count; i++) {
        flow_place(client.flow, labels.items[i]);
        emit_number(&client, i);
        flow_jump(client.flow, client.idle);
    }
    const char *trace = run(&client, true);
    cr_expect_eq(occurrences(trace, "take"), 10);
    cr_expect_eq(occurrences(trace, "emit o.out(700)"), 1);
    arena_free(&client.arena);
}

Test(lower, a_pause_ends_the_step_and_a_wait_needs_no_tick)
{
    Client client;
    begin(&client);
    emit_number(&client, 1);
    flow_pause(client.flow);
    emit_number(&client, 2);
    flow_pause(client.flow);
    flow_jump(client.flow, client.idle);
    cr_expect_str_eq(run(&client, true), "start o in Idle\n"
                                         "input o.start\n"
                                         "take o.start in Idle\n"
                                         "  emit o.out(1)\n"
                                         "  send o.tick\n"
                                         "  goto Next\n"
                                         "take o.tick in Next\n"
                                         "  emit o.out(2)\n"
                                         "  goto Idle\n");
    arena_free(&client.arena);
}

Test(lower, fresh_names_are_valid_and_clash_with_nothing)
{
    static const char *const rows[][2] = {
        {"count", "count"}, {"count", "count_2"}, {"count_2", "count_2_2"}, {"count", "count_3"},
        {"else", "else_2"}, {"len", "len_2"},     {"fail", "fail_2"},       {"9 lives", "_9_lives"},
        {"→", "_"},         {"", "__2"},          {"да-нет", "да_нет"},     {"\xff!x", "x"},
    };
    Arena arena = {0};
    NameSpace names = {0};
    for (int i = 0; i < COUNT_OF(rows); i++)
        cr_expect_str_eq(naming_fresh(&arena, &names, NULL, rows[i][0]), rows[i][1]);
    cr_expect_str_eq(naming_title(&arena, "add the_square"), "AddTheSquare");
    arena_free(&arena);
}
