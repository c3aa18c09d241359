/* What may stand in a function, an action and a routine, and the two rules about paths. */
#include "stage0/languages/monaco/front/checker.h"

/* What is known of all the paths through some code. Conditions are not evaluated, a loop may run
 * zero times, and handlers are ignored. */
typedef struct {
    bool returns; /* each meets a RETURN */
    bool yields;  /* each meets a WAIT, a routine call or a RETURN */
    bool rests;   /* a thread can rest on one of them */
} Paths;

static const Paths RESTING = {.yields = true, .rests = true};

static Paths check_statement(MonacoChecker *checker, MonacoStatement *statement);

static Paths check_sequence(MonacoChecker *checker, Body body)
{
    Paths all = {0};
    for (int i = 0; i < body.count; i++) {
        Paths next = check_statement(checker, body.items[i]);
        all = (Paths){all.returns || next.returns, all.yields || next.yields,
                      all.rests || next.rests};
    }
    return all;
}

static void require_reactive(MonacoChecker *checker, Position position, const char *what)
{
    const Member *member = checker->member;
    if (member->kind != MEMBER_ROUTINE)
        diagnostics_error(checker->diagnostics, position,
                          "%s may stand only in a routine, and '%s' is %s", what, member->name.text,
                          monaco_article(checker, monaco_member_word(member->kind)));
    else if (checker->in_for)
        diagnostics_error(checker->diagnostics, position,
                          "%s may not stand inside FOR, which runs without a rest", what);
}

static void check_assignment(MonacoChecker *checker, MonacoStatement *statement)
{
    Term *target = statement->target;
    const Declaration *symbol = monaco_look_up(checker, monaco_name_of(target));
    const Datum *datum = symbol == NULL ? NULL : symbol->datum;
    bool is_own = datum != NULL && (datum->kind == DATUM_FORMAL || datum->kind == DATUM_LOCAL);
    if (is_own || (datum != NULL && datum->kind == DATUM_VARIABLE))
        monaco_check_element(checker, target, datum);
    else if (symbol != NULL)
        diagnostics_error(checker->diagnostics, target->position,
                          "'%s' is %s, and cannot be assigned", target->name,
                          monaco_describe(checker, symbol));
    if (target->datum != NULL && !is_own && checker->member->kind == MEMBER_FUNCTION)
        diagnostics_error(checker->diagnostics, target->position,
                          "function '%s' may assign only its locals and formals, not the variable "
                          "'%s'",
                          checker->member->name.text, target->name);
    monaco_check_value(checker, statement->term, datum == NULL ? TYPE_UNSET : datum->type,
                       arena_format(checker->arena, "the value of '%.64s'", target->name));
}

static Paths check_invocation(MonacoChecker *checker, Term *call)
{
    if (call->kind == MONACO_TIMEOUT) {
        diagnostics_error(checker->diagnostics, call->position,
                          "TIMEOUT is a condition; to let time pass, write WAIT before it");
        return (Paths){.yields = true};
    }
    const Member *callee = monaco_check_call(checker, call);
    if (callee == NULL) /* it may have been meant as a routine */
        return RESTING;
    bool in_setup = checker->reading == READS_COUNTERS;
    if (callee->kind == MEMBER_FUNCTION)
        diagnostics_error(checker->diagnostics, call->position,
                          "'%s' is a function: a statement calls only actions and routines",
                          call->name);
    else if (in_setup && call->place->part->component->kind == COMPONENT_NATIVE)
        diagnostics_error(checker->diagnostics, call->position,
                          "SETUP cannot call '%s', because '%s' is native", call->name,
                          call->place->name);
    else if (callee->kind == MEMBER_ROUTINE && !in_setup)
        require_reactive(checker, call->position,
                         arena_format(checker->arena, "a call of the routine '%s'", call->name));
    else if (checker->member->kind == MEMBER_FUNCTION)
        diagnostics_error(checker->diagnostics, call->position,
                          "function '%s' may not call the action '%s'", checker->member->name.text,
                          call->name);
    return callee->kind == MEMBER_ROUTINE ? RESTING : (Paths){0};
}

static void check_return(MonacoChecker *checker, MonacoStatement *statement)
{
    const Member *member = checker->member;
    const char *name = member->name.text;
    bool has_result = member->kind == MEMBER_FUNCTION || member->kind == MEMBER_BINDING;
    if (statement->term != NULL)
        monaco_check_value(checker, statement->term, member->result,
                           arena_format(checker->arena, "the %s of '%.64s'",
                                        member->kind == MEMBER_BINDING ? "binding" : "result",
                                        name));
    if (has_result && statement->term == NULL)
        diagnostics_error(checker->diagnostics, statement->position,
                          "RETURN needs a value in function '%s'", name);
    else if (!has_result && statement->term != NULL)
        diagnostics_error(checker->diagnostics, statement->position,
                          "RETURN takes no value in %s '%s'", monaco_member_word(member->kind),
                          name);
    else if (checker->in_parallel)
        diagnostics_error(checker->diagnostics, statement->position,
                          "RETURN may not stand inside PARALLEL");
}

/* `timeouts` is NULL where there may be none. */
static void check_condition(MonacoChecker *checker, Term *condition, TermList *timeouts)
{
    checker->timeouts = timeouts;
    monaco_check_value(checker, condition, TYPE_BOOLEAN, "a condition");
    checker->timeouts = NULL;
}

static Paths check_arm(MonacoChecker *checker, Arm *arm, bool is_handler)
{
    arm->number = checker->member->numbers++;
    if (arm->condition != NULL)
        check_condition(checker, arm->condition, is_handler ? &arm->timeouts : NULL);
    Paths paths = check_sequence(checker, arm->body);
    arm->rests = paths.rests;
    return paths;
}

static Paths check_block(MonacoChecker *checker, MonacoStatement *block)
{
    Paths paths = check_sequence(checker, block->body);
    LIST_FOR(Arm, handler, block->arms) {
        require_reactive(checker, handler->position, "ON");
        check_arm(checker, handler, true);
    }
    if (block->arms.count > 0 && !paths.rests && checker->diagnostics->errors == 0)
        diagnostics_warning(checker->diagnostics, block->arms.items[0].position,
                            "this handler can never start, because its block never rests");
    return paths;
}

static Paths check_if(MonacoChecker *checker, MonacoStatement *statement)
{
    bool has_else = statement->arms.items[statement->arms.count - 1].condition == NULL;
    Paths all = {.returns = has_else, .yields = has_else};
    LIST_FOR(Arm, arm, statement->arms) {
        Paths one = check_arm(checker, arm, false);
        all = (Paths){all.returns && one.returns, all.yields && one.yields, all.rests || one.rests};
    }
    return all;
}

static void check_for(MonacoChecker *checker, MonacoStatement *loop)
{
    monaco_check_value(checker, loop->term, TYPE_INTEGER, "a bound of FOR");
    monaco_check_value(checker, loop->last, TYPE_INTEGER, "a bound of FOR");
    bool is_new = monaco_declare_local(checker, loop->counter), was_in_for = checker->in_for;
    checker->in_for = true;
    check_sequence(checker, loop->body);
    checker->in_for = was_in_for;
    if (is_new)
        table_set(checker->arena, &checker->locals.indices, loop->counter->name.text, NONE);
}

static Paths check_while(MonacoChecker *checker, MonacoStatement *loop)
{
    require_reactive(checker, loop->position, "WHILE");
    if (checker->member->kind != MEMBER_ROUTINE)
        diagnostics_note(
            checker->diagnostics, loop->position,
            "the loop that needs no rest is 'FOR i := FIRST TO LAST LOOP ... END_LOOP', "
            "which RETURN may leave early");
    check_condition(checker, loop->term, NULL);
    Paths body = check_sequence(checker, loop->body);
    if (!body.yields && checker->member->kind == MEMBER_ROUTINE && !checker->in_for)
        diagnostics_error(checker->diagnostics, loop->position,
                          "this WHILE could go round without a rest: every path through its body "
                          "must meet a WAIT, a routine call or a RETURN");
    return (Paths){.rests = body.rests};
}

static Paths check_parallel(MonacoChecker *checker, MonacoStatement *statement)
{
    require_reactive(checker, statement->position, "PARALLEL");
    bool was_in_parallel = checker->in_parallel;
    checker->in_parallel = true;
    Paths all = {0};
    LIST_FOR(Arm, branch, statement->arms) {
        Paths one = check_arm(checker, branch, false);
        all = (Paths){all.returns || one.returns, all.yields || one.yields, all.rests || one.rests};
    }
    checker->in_parallel = was_in_parallel;
    return all;
}

static Paths paths_of(MonacoChecker *checker, MonacoStatement *statement)
{
    switch (statement->kind) {
    case MONACO_ASSIGN:
        if (statement->target->place != NULL)
            monaco_check_setting(checker, statement);
        else
            check_assignment(checker, statement);
        return (Paths){0};
    case MONACO_INVOKE:
        return check_invocation(checker, statement->term);
    case MONACO_RETURN:
        check_return(checker, statement);
        return (Paths){.returns = true, .yields = true};
    case MONACO_WAIT:
        require_reactive(checker, statement->position, "WAIT");
        check_condition(checker, statement->term, &statement->timeouts);
        return RESTING;
    case MONACO_BLOCK:
        return check_block(checker, statement);
    case MONACO_IF:
        return check_if(checker, statement);
    case MONACO_FOR:
        check_for(checker, statement);
        return (Paths){0};
    case MONACO_WHILE:
        return check_while(checker, statement);
    default:
        return check_parallel(checker, statement);
    }
}

static Paths check_statement(MonacoChecker *checker, MonacoStatement *statement)
{
    checker->member->size++;
    statement->number = checker->member->numbers++;
    Paths paths = paths_of(checker, statement);
    statement->rests = paths.rests;
    return paths;
}

void monaco_check_body(MonacoChecker *checker)
{
    Member *member = checker->member;
    member->numbers = 1;
    if (!check_statement(checker, member->block).returns && member->kind == MEMBER_FUNCTION)
        diagnostics_error(checker->diagnostics, member->name.position,
                          "function '%s' needs a RETURN with a value on every path",
                          member->name.text);
}
