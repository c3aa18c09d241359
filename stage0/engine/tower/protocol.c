#include "stage0/engine/tower/protocol.h"

typedef struct {
    const char *name;
    InterfaceKind kind;
    Type parameters[3]; /* TYPE_UNSET where there is none */
    Type result;        /* of a condition */
} Signature;

#define EVENT(name, ...)                                 \
    {                                                    \
        name, INTERFACE_EVENT, {__VA_ARGS__}, TYPE_UNSET \
    }
#define EFFECT(name, ...)                                 \
    {                                                     \
        name, INTERFACE_EFFECT, {__VA_ARGS__}, TYPE_UNSET \
    }

static const Signature request_signatures[REQUEST_COUNT] = {
    [REQUEST_LOAD_INTEGER] = EVENT("loadWord", TYPE_INTEGER),
    [REQUEST_LOAD_CELL] = EVENT("loadCell", TYPE_VALUE),
    [REQUEST_SET_ELEMENT] = EVENT("setElement", TYPE_INTEGER, TYPE_INTEGER, TYPE_VALUE),
    [REQUEST_START] = EVENT("start", TYPE_INTEGER),
    [REQUEST_INPUT] = EVENT("input", TYPE_INTEGER),
    [REQUEST_ARGUMENT] = EVENT("argument", TYPE_VALUE),
    [REQUEST_WAIT] = EVENT("wait", TYPE_INTEGER),
    [REQUEST_SHOW_CELL] = EVENT("showCell", TYPE_INTEGER),
    [REQUEST_SHOW_LENGTH] = EVENT("showLength", TYPE_INTEGER),
};

static const Signature reply_signatures[REPLY_UNKNOWN] = {
    [RECORD_START] = EFFECT("traceStart", TYPE_INTEGER),
    [RECORD_INPUT] = EFFECT("traceInput", TYPE_INTEGER),
    [RECORD_WAIT] = EFFECT("traceWait", TYPE_INTEGER),
    [RECORD_TIME] = EFFECT("traceTime", TYPE_INTEGER),
    [RECORD_TAKE] = EFFECT("traceTake", TYPE_INTEGER, TYPE_INTEGER),
    [RECORD_DROP] = EFFECT("traceDrop", TYPE_INTEGER, TYPE_INTEGER),
    [RECORD_ASK] = EFFECT("traceAsk", TYPE_INTEGER, TYPE_VALUE),
    [RECORD_GUARD] = EFFECT("traceGuard", TYPE_BOOLEAN),
    [RECORD_SET] = EFFECT("traceSet", TYPE_INTEGER, TYPE_INTEGER, TYPE_VALUE),
    [RECORD_SEND] = EFFECT("traceSend", TYPE_INTEGER),
    [RECORD_EMIT] = EFFECT("traceEmit", TYPE_INTEGER),
    [RECORD_GOTO] = EFFECT("traceGoto", TYPE_INTEGER),
    [RECORD_TIMER] = EFFECT("traceTimer", TYPE_INTEGER),
    [RECORD_FAULT] = EFFECT("traceFault", TYPE_INTEGER, TYPE_INTEGER, TYPE_VALUE),
    [RECORD_STOP] = EFFECT("traceStop", TYPE_INTEGER),
    [REPLY_VALUE] = EFFECT("traceValue", TYPE_VALUE),
    [REPLY_SETTLED] = EFFECT("settled", TYPE_UNSET),
    [REPLY_HAS_ANSWER] = {"hasAnswer", INTERFACE_CONDITION, {TYPE_INTEGER}, TYPE_BOOLEAN},
    [REPLY_GET_ANSWER] = {"getAnswer", INTERFACE_CONDITION, {TYPE_UNSET}, TYPE_VALUE},
};

static int arity_of(const Signature *signature)
{
    int arity = 0;
    while (arity < COUNT_OF(signature->parameters) && signature->parameters[arity] != TYPE_UNSET)
        arity++;
    return arity;
}

static bool matches(const Interface *interface, const Signature *signature)
{
    if (interface->kind != signature->kind || strcmp(interface->name, signature->name) != 0 ||
        interface->parameters.count != arity_of(signature))
        return false;
    for (int i = 0; i < interface->parameters.count; i++)
        if (interface->parameters.items[i].type != signature->parameters[i])
            return false;
    return interface->kind != INTERFACE_CONDITION || interface->result == signature->result;
}

static bool find_request(const Program *program, const Signature *signature, Call *request)
{
    for (int object = 0; object < program->objects.count; object++) {
        for (int i = 0; i < program_class(program, object)->interfaces.count; i++) {
            *request = (Call){object, i, NULL};
            if (matches(program_interface(program, object, i), signature) &&
                program_may_send(program, object, i))
                return true;
        }
    }
    return false;
}

static void report_missing(Diagnostics *diagnostics, const Signature *signature)
{
    Buffer types = {0};
    for (int i = 0; i < arity_of(signature); i++)
        buffer_format(&types, "%s%s", i > 0 ? ", " : "", type_name(signature->parameters[i]));
    diagnostics_error(diagnostics, (Position){.file = 0},
                      "this cannot be a stage1: it has no public event %s(%s)", signature->name,
                      buffer_text(&types));
    buffer_free(&types);
}

static int *find_replies(Arena *arena, const Class *class)
{
    int *replies = ARENA_ARRAY(arena, int, class->interfaces.count);
    for (int i = 0; i < class->interfaces.count; i++)
        while (replies[i] < REPLY_UNKNOWN &&
               !matches(&class->interfaces.items[i], &reply_signatures[replies[i]]))
            replies[i]++;
    return replies;
}

const Stage1 *protocol_bind(const Bytecode *code, Diagnostics *diagnostics)
{
    const Program *program = code->program;
    Stage1 *stage1 = ARENA_NEW(diagnostics->arena, Stage1);
    stage1->code = code;
    stage1->can_show = true;
    for (int i = 0; i < REQUEST_COUNT; i++) {
        if (find_request(program, &request_signatures[i], &stage1->requests[i]))
            continue;
        if (i < REQUEST_SHOW_CELL) {
            report_missing(diagnostics, &request_signatures[i]);
            return NULL;
        }
        stage1->can_show = false;
    }
    stage1->replies = ARENA_ARRAY(diagnostics->arena, int *, program->objects.count);
    for (int i = 0; i < program->objects.count; i++)
        stage1->replies[i] = find_replies(diagnostics->arena, program_class(program, i));
    return stage1;
}

/* The opcodes that an older copy of stage1 would take for a fault of the program. A stage1 says
 * that it knows one by naming it in a constant. */
static const char *later_opcode_name(int opcode)
{
    if (opcode == OPCODE_OPERATOR + OPERATOR_SLICE)
        return "SLICE";
    return opcode == OPCODE_OPERATOR + OPERATOR_NUMBER ? "NUMBER" : NULL;
}

static bool names_opcode(const Stage1 *stage1, const char *name, int opcode)
{
    LIST_FOR(const Constant, constant, stage1->code->program->constants)
        if (strcmp(constant->name, name) == 0)
            return value_equal(constant->value, value_integer(opcode));
    return false;
}

bool protocol_has_operator(const Stage1 *stage1, Operator operation)
{
    int opcode = OPCODE_OPERATOR + (int)operation;
    const char *name = later_opcode_name(opcode);
    return name == NULL || names_opcode(stage1, name, opcode);
}

bool protocol_can_run(const Stage1 *stage1, const Bytecode *code, Diagnostics *diagnostics)
{
    for (int i = 0; i < code->instructions.count; i++) {
        int opcode = code->instructions.items[i].opcode;
        const char *name = later_opcode_name(opcode);
        if (name == NULL || names_opcode(stage1, name, opcode))
            continue;
        diagnostics_error(diagnostics, code->sites.items[i].position,
                          "the given stage1 does not have '%s': it has no constant %s = %d",
                          operator_syntax((Operator)(opcode - OPCODE_OPERATOR))->spelling, name,
                          opcode);
        diagnostics_note(diagnostics, NOWHERE,
                         "leave out --stage1, or add that case of stage1/calculator.ciao to it");
        return false;
    }
    return true;
}
