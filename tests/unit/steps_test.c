/* Random structured programs do the same when lowered and run as when evaluated directly. */
#include <criterion/criterion.h>

#include "stage0/front/steps/steps.h"
#include "stage0/front/syntax/parse.h"
#include "tests/unit/support.h"

enum {
    PROGRAMS = 400,
    VARIABLES = 4, /* a, b, c, d; a refinement's parameters hide the first two */
    PARAMETERS_EACH = 2,
    REFINEMENTS = 3,
    INPUTS = 40, /* how many answers, and how many events to await, a script has */
    FUEL = 2000, /* a program that runs more statements is taken to be endless, and left out */
};

typedef struct {
    uint64_t seed;
    Buffer text;
    int first_refinement; /* that the block being written may use */
} Writer;

static int pick(Writer *writer, int choices)
{
    writer->seed = writer->seed * 6364136223846793005U + 1442695040888963407U;
    return (int)((writer->seed >> 33) % (uint64_t)choices);
}

static const char *const statements[] = {
    /* The first five hold no block. */
    "V := E",
    "out(E)",
    "V := V + 1; out(V)",
    "await resume(V)",
    "R",
    "skip",
    "if C then B end",
    "if C then B else B end",
    "if C then if C then B end end",
    "while V < 3 & coin != 0 do B end",
    "while coin > 1 do B end",
    "for V in E..E do B end",
    "for V in 0..2 do B end",
    "switch E case E: B case N, N: B end",
    "switch V case 0: B case 1: skip else B end",
    "out(a + b + c + d); out(a + b + c + d); out(a + b + c + d); out(a + b + c + d); B",
};
static const char *const integers[] = {"V",           "N",     "V",          "coin",
                                       "(V + E) % 5", "V - N", "7 / (V + 2)"};
static const char *const conditions[] = {"E < E", "E = E",  "E != N", "V > N | C",
                                         "!(C)",  "E >= E", "true",   "false"};

static void write_form(Writer *writer, const char *form, int depth);

static void write_block(Writer *writer, int depth)
{
    for (int left = 1 + pick(writer, 3); left > 0; left--) {
        write_form(writer, statements[pick(writer, depth > 0 ? COUNT_OF(statements) : 5)],
                   depth - 1);
        buffer_add_text(&writer->text, left > 1 ? ";\n" : "\n");
    }
}

static void write_use(Writer *writer)
{
    int choices = REFINEMENTS - writer->first_refinement;
    if (choices > 0)
        buffer_format(&writer->text, "<step %c>",
                      'p' + writer->first_refinement + pick(writer, choices));
    write_form(writer, choices > 0 ? "(E, E)" : "skip", 0);
}

/* A capital letter in a form stands for a random part. */
static void write_form(Writer *writer, const char *form, int depth)
{
    for (; *form != '\0'; form++) {
        if (*form == 'V')
            buffer_add_byte(&writer->text, (char)('a' + pick(writer, VARIABLES)));
        else if (*form == 'N')
            buffer_format(&writer->text, "%d", pick(writer, 4));
        else if (*form == 'E')
            write_form(writer, integers[pick(writer, COUNT_OF(integers))], 0);
        else if (*form == 'C')
            write_form(writer, conditions[pick(writer, COUNT_OF(conditions))], 0);
        else if (*form == 'B')
            write_block(writer, depth);
        else if (*form == 'R')
            write_use(writer);
        else
            buffer_add_byte(&writer->text, *form);
    }
}

static void write_program(Writer *writer)
{
    buffer_add_text(&writer->text,
                    "ciao Random class C events start resume(n : Integer)\n"
                    "effects out(n : Integer) conditions coin : Integer variables\n");
    for (int i = 0; i < VARIABLES; i++)
        buffer_format(&writer->text, "%c : Integer := %d\n", 'a' + i, i);
    write_form(writer, "steps on start do B; B; out(a); out(b); out(c); out(d) end\n", 3);
    for (int i = 0; i < REFINEMENTS; i++) {
        writer->first_refinement = i + 1;
        buffer_format(&writer->text, "<step %c>(a : Integer, b : Integer) ::= ", 'p' + i);
        write_form(writer, "B end\n", 1);
    }
    buffer_add_text(&writer->text, "scheme objects o = new C(Idle).\n");
}

static int64_t input_number(int index)
{
    return index < INPUTS ? (index * 7 + 3) % 4 : 0;
}

static void write_script(Buffer *script)
{
    buffer_add_text(script, "answer o.coin ");
    for (int i = 0; i < INPUTS; i++)
        buffer_format(script, "%d, ", (int)input_number(i));
    buffer_add_text(script, "0\no.start\n");
    for (int i = 0; i < INPUTS; i++)
        buffer_format(script, "o.resume(%d)\n", (int)input_number(i));
}

/* The direct evaluation, which knows nothing of graphs or states. */
typedef struct {
    const Steps *steps;
    int64_t variables[VARIABLES];
    int64_t *parameters; /* of the refinement that is running, or NULL */
    int answers, resumes, fuel;
    bool stopped;
    Heap heap;
    Buffer output;
} Direct;

static int64_t *place(Direct *run, const char *name)
{
    int index = name[0] - 'a';
    return run->parameters && index < PARAMETERS_EACH ? &run->parameters[index]
                                                      : &run->variables[index];
}

static int64_t evaluate(Direct *run, const SyntaxExpression *expression)
{
    if (expression->kind == SYNTAX_LITERAL)
        return expression->value.integer;
    if (expression->kind == SYNTAX_NAME)
        return strcmp(expression->name, "coin") == 0 ? input_number(run->answers++)
                                                     : *place(run, expression->name);
    Operator operation = expression->operation;
    int64_t left = evaluate(run, expression->operands.items[0]);
    if (operation == OPERATOR_NOT)
        return !left;
    if (operation == OPERATOR_AND || operation == OPERATOR_OR)
        return left == (operation == OPERATOR_OR) ? left
                                                  : evaluate(run, expression->operands.items[1]);
    Value right = value_integer(evaluate(run, expression->operands.items[1])), result = {0};
    if (operator_apply(&run->heap, operation, value_integer(left), right, &result) != FAULT_NONE)
        run->stopped = true;
    return result.integer;
}

static void execute(Direct *run, Block block);

static void execute_action(Direct *run, const SyntaxAction *action)
{
    int64_t value = evaluate(run, action->value ? action->value : action->arguments.items[0]);
    if (action->value != NULL)
        *place(run, action->name.text) = value;
    else if (!run->stopped)
        buffer_format(&run->output, "  emit o.out(%lld)\n", (long long)value);
}

static void execute_refinement(Direct *run, const Statement *use)
{
    int64_t parameters[PARAMETERS_EACH], *outer = run->parameters;
    for (int i = 0; i < PARAMETERS_EACH; i++)
        parameters[i] = evaluate(run, use->arguments.items[i]);
    run->parameters = parameters;
    execute(run, run->steps->refinements.items[use->name.text[strlen("step ")] - 'p'].body);
    run->parameters = outer;
}

static void execute_for(Direct *run, const Statement *loop)
{
    int64_t first = evaluate(run, loop->expression);
    int64_t last = evaluate(run, loop->last);
    int64_t *counter = place(run, loop->name.text);
    if (first > last)
        return;
    for (*counter = first; !run->stopped; ++*counter) {
        execute(run, loop->body);
        if (*counter >= last)
            break;
    }
}

static Block chosen_case(Direct *run, const Statement *statement)
{
    int64_t subject = evaluate(run, statement->expression);
    LIST_FOR(SwitchCase, arm, statement->cases)
        for (int i = 0; i < arm->values.count; i++)
            if (evaluate(run, arm->values.items[i]) == subject)
                return arm->body;
    return statement->otherwise;
}

static void execute_statement(Direct *run, const Statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_ACTION:
        execute_action(run, &statement->action);
        break;
    default:
        break;
    case STATEMENT_AWAIT:
        run->stopped = run->resumes == INPUTS;
        *place(run, statement->trigger.arguments.items[0]->name) = input_number(run->resumes++);
        break;
    case STATEMENT_REFINEMENT:
        execute_refinement(run, statement);
        break;
    case STATEMENT_IF:
        execute(run, evaluate(run, statement->expression) ? statement->body : statement->otherwise);
        break;
    case STATEMENT_WHILE:
        while (!run->stopped && evaluate(run, statement->expression))
            execute(run, statement->body);
        break;
    case STATEMENT_FOR:
        execute_for(run, statement);
        break;
    case STATEMENT_SWITCH:
        execute(run, chosen_case(run, statement));
        break;
    }
}

static void execute(Direct *run, Block block)
{
    for (int i = 0; i < block.count && !run->stopped; i++) {
        run->stopped = --run->fuel == 0;
        if (!run->stopped)
            execute_statement(run, block.items[i]);
    }
}

/* Returns whether the program ends, and so could be compared. */
static bool compare(int seed, const char *script)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    Writer writer = {.seed = (uint64_t)seed};
    write_program(&writer);
    const char *text = buffer_text(&writer.text);
    const Program *program = support_read(&diagnostics, "random.steps", text);
    cr_assert_not_null(program, "seed %d is refused:\n%s", seed, text);

    Direct run = {.steps = parse_program(&diagnostics, 0)->classes.items[0].steps,
                  .variables = {0, 1, 2, 3},
                  .fuel = FUEL};
    execute(&run, run.steps->handlers.items[0].body);
    if (run.fuel > 0)
        cr_assert_str_eq(support_run(&diagnostics, program, script, 0, false),
                         buffer_text(&run.output), "seed %d differs:\n%s", seed, text);
    buffer_free(&run.output);
    heap_free(&run.heap);
    buffer_free(&writer.text);
    arena_free(&arena);
    return run.fuel > 0;
}

Test(steps, lowered_programs_agree_with_their_direct_evaluation)
{
    Buffer script = {0};
    write_script(&script);
    int compared = 0;
    for (int seed = 1; seed <= PROGRAMS; seed++)
        compared += compare(seed, buffer_text(&script));
    cr_expect_gt(compared, PROGRAMS * 3 / 4);
    buffer_free(&script);
}
