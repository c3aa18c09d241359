/* Gives each term its type and its meaning. One in error gets no type, and no further message. */
#include "stage0/languages/monaco/front/checker.h"

static Type check_term(MonacoChecker *checker, Term *term);

static const char *a_type(MonacoChecker *checker, Type type)
{
    return monaco_article(checker, monaco_type_name(type));
}

/* Returns false after reporting, if the term needs a run and stands where there is none. */
static bool may_read(MonacoChecker *checker, const Term *term, bool is_parameter)
{
    static const char *const rules[] = {
        [READS_PARAMETERS] = "an initial value may use only literals, operators and parameters",
        [READS_NOTHING] = "a parameter's default may use only literals and operators",
        [READS_COUNTERS] = "SETUP may use only literals, operators and FOR variables",
    };
    if (checker->reading == READS_ALL || (checker->reading == READS_PARAMETERS && is_parameter))
        return true;
    diagnostics_error(checker->diagnostics, term->position, "%s, not '%s'", rules[checker->reading],
                      term->name);
    return false;
}

static void note_use(MonacoChecker *checker, Term *term)
{
    term->may_need_code = true;
    LIST_ADD(checker->arena, checker->member->uses, term);
}

static Type check_name(MonacoChecker *checker, Term *term)
{
    const Declaration *symbol = monaco_look_up(checker, monaco_name_of(term));
    if (symbol == NULL)
        return TYPE_UNSET;
    const Datum *datum = symbol->datum;
    if (datum == NULL) {
        bool is_function = symbol->member != NULL && symbol->member->kind == MEMBER_FUNCTION;
        diagnostics_error(checker->diagnostics, term->position, "'%s' is %s%s", term->name,
                          monaco_describe(checker, symbol),
                          is_function ? ", and a call needs parentheses" : ", not a value");
        return TYPE_UNSET;
    }
    bool is_parameter = datum->kind == DATUM_PARAMETER;
    if (!monaco_check_element(checker, term, datum) ||
        (datum->kind != DATUM_COUNTER && !may_read(checker, term, is_parameter)))
        return TYPE_UNSET;
    term->is_fixed = is_parameter && (term->index == NULL || term->index->is_fixed);
    term->may_need_code = term->index != NULL;
    checker->names_read++;
    if (datum->kind == DATUM_INPUT)
        note_use(checker, term);
    else if (checker->member != NULL)
        LIST_ADD(checker->arena, checker->member->reads, term);
    return datum->type;
}

/* Checks that a place has an index just if it needs one, and then the index. */
static bool check_index(MonacoChecker *checker, Term *place, bool is_array, int count)
{
    Term *index = place->index;
    if (is_array != (index != NULL)) {
        diagnostics_error(checker->diagnostics, place->position,
                          is_array ? "'%s' is an array, so it needs an index"
                                   : "'%s' is not an array, so it takes no index",
                          place->name);
        return false;
    }
    if (index == NULL)
        return true;
    monaco_check_value(checker, index, TYPE_INTEGER, "an index");
    if (checker->reading == READS_ALL && index->kind == MONACO_LITERAL &&
        index->type == TYPE_INTEGER && (index->value.integer < 0 || index->value.integer >= count))
        diagnostics_warning(checker->diagnostics, index->position,
                            "this index will fault: the elements of '%s' count from 0 to %d",
                            place->name, count - 1);
    return true;
}

bool monaco_check_index(MonacoChecker *checker, Term *place, const Part *part)
{
    if (!check_index(checker, place, part->is_array, part->count))
        return false;
    place->part = part;
    return true;
}

bool monaco_check_element(MonacoChecker *checker, Term *place, const Datum *datum)
{
    if (!check_index(checker, place, datum->is_array, datum->count) ||
        (place->index != NULL && place->index->type == TYPE_UNSET))
        return false;
    place->datum = datum;
    return true;
}

const Part *monaco_check_place(MonacoChecker *checker, Term *place)
{
    const Declaration *symbol = monaco_look_up(checker, monaco_name_of(place));
    if (symbol == NULL)
        return NULL;
    const Part *part = symbol->part;
    if (part == NULL) {
        diagnostics_error(checker->diagnostics, place->position, "'%s' is %s, not %s", place->name,
                          monaco_describe(checker, symbol),
                          checker->reading == READS_COUNTERS ? "an instance" : "a slot");
        return NULL;
    }
    return monaco_check_index(checker, place, part) && part->component != NULL ? part : NULL;
}

static const Member *find_callee(MonacoChecker *checker, Term *call)
{
    const Declaration *symbol = NULL;
    if (call->place == NULL) {
        symbol = monaco_look_up(checker, monaco_name_of(call));
    } else if (monaco_check_place(checker, call->place) != NULL) {
        symbol = monaco_look_in(checker, call->place->part->component, monaco_name_of(call),
                                "function, action or routine");
    }
    if (symbol != NULL && symbol->member == NULL)
        diagnostics_error(checker->diagnostics, call->position, "'%s' is %s, and cannot be called",
                          call->name, monaco_describe(checker, symbol));
    return symbol == NULL ? NULL : symbol->member;
}

static void report_arity(MonacoChecker *checker, const Term *call, int wanted)
{
    diagnostics_error(checker->diagnostics, call->position, "'%s' takes %d argument%s, but gets %d",
                      call->name, wanted, wanted == 1 ? "" : "s", call->operands.count);
}

const Member *monaco_check_call(MonacoChecker *checker, Term *call)
{
    const Member *callee = find_callee(checker, call);
    bool matches = callee != NULL && callee->formals.count == call->operands.count;
    if (callee != NULL && !matches) {
        report_arity(checker, call, callee->formals.count);
        diagnostics_note(checker->diagnostics, callee->name.position, "it is declared here");
    }
    for (int i = 0; i < call->operands.count; i++) {
        if (!matches) {
            check_term(checker, call->operands.items[i]);
            continue;
        }
        const Datum *formal = callee->formals.items[i];
        monaco_check_value(checker, call->operands.items[i], formal->type,
                           arena_format(checker->arena, "the argument '%.64s' of '%.64s'",
                                        formal->name.text, call->name));
    }
    call->member = callee;
    if (callee != NULL)
        note_use(checker, call);
    return callee;
}

static Type check_function_call(MonacoChecker *checker, Term *call)
{
    const Member *callee = may_read(checker, call, false) ? monaco_check_call(checker, call) : NULL;
    if (callee == NULL)
        return TYPE_UNSET;
    if (callee->kind != MEMBER_FUNCTION)
        diagnostics_error(checker->diagnostics, call->position,
                          "'%s' is %s, and has no value: an expression calls only functions",
                          call->name, monaco_article(checker, monaco_member_word(callee->kind)));
    return callee->result;
}

static Type check_timeout(MonacoChecker *checker, Term *term)
{
    if (checker->member == NULL || checker->timeouts == NULL) {
        diagnostics_error(checker->diagnostics, term->position,
                          "TIMEOUT may stand only in the condition of a WAIT or an ON");
        return TYPE_UNSET;
    }
    if (term->operands.count != 1) {
        report_arity(checker, term, 1);
        return TYPE_UNSET;
    }
    term->number = checker->member->numbers++;
    LIST_ADD(checker->arena, *checker->timeouts, term);
    monaco_check_value(checker, term->operands.items[0], TYPE_INTEGER, "the time of a TIMEOUT");
    term->may_need_code = term->operands.items[0]->may_need_code;
    return TYPE_BOOLEAN;
}

static const char *operands_taken(Operator operation)
{
    switch (operation) {
    case OPERATOR_OR:
    case OPERATOR_AND:
        return "two BOOLs";
    case OPERATOR_NOT:
        return "a BOOL";
    case OPERATOR_EQUAL:
    case OPERATOR_NOT_EQUAL:
        return "two numbers or two values of one type";
    case OPERATOR_REMAINDER:
        return "two INTs";
    case OPERATOR_NEGATE:
    case OPERATOR_INT:
        return "a number";
    case OPERATOR_SUBTRACT:
    case OPERATOR_MULTIPLY:
    case OPERATOR_DIVIDE:
        return "two numbers";
    default:
        return "two numbers or two STRINGs";
    }
}

static Type check_operation(MonacoChecker *checker, Term *term)
{
    Type types[MAX_OPERANDS] = {0}, result = TYPE_UNSET;
    bool is_sound = true;
    term->is_fixed = true;
    for (int i = 0; i < term->operands.count; i++) {
        Term *operand = term->operands.items[i];
        types[i] = check_term(checker, operand);
        is_sound = is_sound && types[i] != TYPE_UNSET;
        term->is_fixed = term->is_fixed && operand->is_fixed;
        term->may_need_code = term->may_need_code || operand->may_need_code;
    }
    if (!is_sound)
        return TYPE_UNSET;
    /* CIAO lets `=` compare unlike values. */
    bool compares = term->operation == OPERATOR_EQUAL || term->operation == OPERATOR_NOT_EQUAL;
    bool is_unlike = compares && !type_fits(types[0], types[1]) && !type_fits(types[1], types[0]);
    if (!is_unlike && operator_type(term->operation, types, &result))
        return result;
    bool is_binary = term->operands.count == 2;
    diagnostics_error(checker->diagnostics, term->position, "'%s' takes %s, but gets %s%s%s",
                      monaco_operator_name(term->operation), operands_taken(term->operation),
                      a_type(checker, types[0]), is_binary ? " and " : "",
                      is_binary ? a_type(checker, types[1]) : "");
    return TYPE_UNSET;
}

static Type type_of(MonacoChecker *checker, Term *term)
{
    /* CIAO's spelling serves too, unless the program has given it another meaning. */
    if (term->kind == MONACO_CALL && term->place == NULL && term->operands.count == 1 &&
        strcmp(term->name, "int") == 0 && !monaco_is_declared(checker, "int")) {
        term->kind = MONACO_OPERATION;
        term->operation = OPERATOR_INT;
    }
    switch (term->kind) {
    case MONACO_LITERAL:
        if (term->value.type == TYPE_UNSET)
            diagnostics_error(checker->diagnostics, term->position, "Monaco has no value '?'");
        term->is_fixed = true;
        return term->value.type;
    case MONACO_NAME:
        return check_name(checker, term);
    case MONACO_CALL:
        return check_function_call(checker, term);
    case MONACO_NOW:
        checker->monaco->reads_now = true;
        return may_read(checker, term, false) ? TYPE_INTEGER : TYPE_UNSET;
    case MONACO_TIMEOUT:
        return check_timeout(checker, term);
    default:
        return check_operation(checker, term);
    }
}

static Type check_term(MonacoChecker *checker, Term *term)
{
    if (checker->member != NULL)
        checker->member->size++;
    term->type = type_of(checker, term);
    return term->type;
}

void monaco_check_value(MonacoChecker *checker, Term *term, Type place, const char *what)
{
    Type type = check_term(checker, term);
    if (type == TYPE_UNSET || place == TYPE_UNSET || type_fits(type, place))
        return;
    diagnostics_error(checker->diagnostics, term->position, "%s must be %s, but this is %s", what,
                      a_type(checker, place), a_type(checker, type));
    if (type == TYPE_REAL && place == TYPE_INTEGER)
        diagnostics_note(checker->diagnostics, term->position,
                         "INT(x) drops the fraction of a REAL");
    term->type = TYPE_UNSET;
}
