/* seed.h - a small interpreter of CIAO that shares nothing with the rest of the toolchain.
 * docs/seed.md walks through it. */
#ifndef SEED_H
#define SEED_H
#if defined __i386__ && !defined __SSE2_MATH__ /* the x87 would round each Real twice */
#pragma GCC target("sse2", "fpmath=sse")
#endif
#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_FAULT = 1, EXIT_BAD_INPUT = 2, EXIT_LIMIT = 3 };
enum { STRING_LIMIT = 1 << 24, ARRAY_LIMIT = 1 << 25, MEMORY_LIMIT = 1 << 30 };
enum { QUEUE_LIMIT = 1 << 17, CALL_LIMIT = 1000000, NESTING_LIMIT = 4000 };

typedef struct Block Block;
typedef struct Symbol Symbol;

/* Puts a node at the end of a singly linked list. */
#define APPEND(first, last, link, node) ((last) = *((first) ? &(last)->link : &(first)) = (node))

typedef int Type; /* a value has one of these, and a place takes a set of them */
enum { UNSET = 0, INTEGER = 1, REAL = 2, BOOLEAN = 4, STRING = 8, RECORD = 16, ARRAY = 32 };
enum { NUMERIC = INTEGER | REAL, ANY = NUMERIC | BOOLEAN | STRING | RECORD };

typedef struct {
    Type type;
    int start, length; /* a string is this stretch of its block, which others may share */
    union {
        int64_t integer; /* a Boolean too, as 0 or 1 */
        double real;
        Block *block;
    } as;
} Value;

#define UNSET_VALUE ((Value){.type = UNSET})
#define INTEGER_VALUE(x) ((Value){.type = INTEGER, .as.integer = (x)})
#define BOOLEAN_VALUE(x) ((Value){.type = BOOLEAN, .as.integer = (x)})
#define REAL_VALUE(x) ((Value){.type = REAL, .as.real = (x)})
#define BYTES(string) ((string).as.block->bytes + (string).start)

/* A piece of memory, which holds either bytes or values. */
struct Block {
    char *bytes;
    Value *items;
    int count, capacity;
    bool may_be_freed, is_marked;
    Symbol *symbol; /* the declaration of an array or a record */
    Block *next;
};

/* The name of a fault as a trace shows it, or NULL for none. A limit is not traced. */
typedef const char *Fault;
#define LIMIT "run-time limit reached: "

typedef enum { LESS = 1, EQUAL = 2, GREATER = 4, UNORDERED = 8 } Order;
enum { UNEQUAL = LESS | GREATER | UNORDERED };
typedef enum { NEGATE, NOT, ELEMENT, LEN, BYTE, CHAR, SLICE, INT, NUMBER, TEXT, TYPE } Function;

typedef struct {
    const char *path, *text, *end; /* a zero byte stands at `end` */
    bool is_script;
} Source;

typedef struct {
    enum { END, LINE_END, NAME, SIGN, NUMERAL, QUOTED } kind; /* a reserved word is a SIGN */
    const Source *source;
    const char *place, *text; /* these differ only for the name of a refinement */
    int length;
} Token;

#define TOKEN(literal) ((Token){.text = (literal), .length = sizeof(literal) - 1})
#define SPELLED(token) (token).length, (token).text /* for printf's "%.*s" */

/* Instructions work on a stack of values, which also holds the locals. */
typedef enum {
    LABEL,      /* does nothing: it is there to be jumped to */
    PUSH,       /* pushes `value` */
    IN_STATE,   /* pushes whether the object is in the state `symbol`, or is not if `number` is 0 */
    LOAD,       /* pushes the value of the local, variable or constant `symbol` */
    STORE,      /* pops a value into it; traced if `number` is 1 */
    LOAD_FIELD, /* replaces a record by its field that `token` names */
    STORE_FIELD, /* pops a value and a record */
    STORE_ITEM,  /* pops a value, an index and an array */
    DEFINE,      /* pops `number` values as the initial value of `symbol` */
    KEEP_LOCALS, /* pops all but the first `number` locals */
    CONVERT,     /* fits the top value to the types `number` */
    COMPARE,     /* replaces two values by whether their Order is among `number` */
    CALCULATE,   /* the same for arithmetic, whose sign is `number` */
    APPLY,       /* the same for the Function `number` */
    NEW,         /* replaces `number` values by a record of the type `symbol` */
    JUMP,        /* goes to `target`; `number` is 1 for another round of a loop */
    JUMP_UNLESS, /* pops a Boolean, and jumps if it is false; traced if `number` is 1 */
    SETTLE,      /* for `&` and `|`: jumps if a Boolean is `number`, and else pops it */
    CALL,        /* replaces the arguments of the routine `symbol` by its result */
    RETURN,      /* pops that result, and goes back to the caller */
    ASK,         /* as CALL, for the condition `symbol` */
    SEND,        /* pops the arguments of `symbol`, and sends or emits it */
    FAIL,        /* pops a message, and ends the run */
    GOTO,        /* enters the state `symbol` */
    SET_TIMER    /* pops a delay for the state `symbol` */
} Opcode;

typedef struct Instruction {
    Opcode opcode;
    int number;
    Symbol *symbol;
    Value value;
    struct Instruction *next, *target;
    Token token;
} Instruction;

/* A line of a script. */
typedef struct Command {
    enum { INPUT, WAIT, ANSWER, FROM_INPUT, FROM_FILES } verb;
    Symbol *object, *interface;
    Block *values; /* the arguments, the delay, the answers or the folder */
    int used;      /* how many of the answers have been given */
    struct Command *next;
} Command;

typedef struct Event {
    Symbol *object, *symbol;
    Block *arguments;
    int64_t serial; /* how many were sent before it */
    struct Event *next;
} Event;

typedef struct {
    Event *first, *last;
    int count;
} Queue;

/* A call that is under way; the lowest frame of an object is its transition's. */
typedef struct Frame {
    Symbol *self;        /* whose variables it sees: a linked assertion is another object's */
    int base;            /* where its locals start */
    int depth, chain;    /* the procedures under way, and the other calls since the last one */
    Instruction *resume; /* where the caller goes on */
    struct Frame *caller, *callee;
} Frame;

/* Each kind of symbol is a name space within the symbol's owner. The owners are, line by line:
 * the program; a class; a class, a structure or an interface; a state or an object. */
typedef int Kind;
enum { SOURCE, CONSTANT, CLASS, OBJECT };
enum { EVENT = 4, EFFECT, CONDITION, ASSERTION, PROCEDURE, REFINEMENT, STRUCTURE, STATE, DEFERRAL };
enum { VARIABLE = 13, LOCAL }; /* of a structure, a field; of an interface, a parameter */
enum { TRANSITION = 15, TIMEOUT, PUBLIC, KEPT, SEND_LINK, ASK_LINK, RECEIVER };

struct Symbol {
    Kind kind;
    Token name;
    Symbol *owner, *next_in_bucket, *next_defined;
    Symbol *first, *last, *next; /* the members, in order: see `insert` */
    int count, index, serial;    /* of members; its own place among them, and among all symbols */
    Type type;                   /* of a variable, of its elements, or of a result */
    bool is_array;
    Instruction *code;       /* of a routine or a transition; of a state, what sets its timer */
    Block *initial;          /* the value of a constant, or the first values of a variable */
    Symbol *object, *target; /* a RECEIVER and its interface; a state's TIMEOUT is its target */
    Command *answer;         /* of an ASK_LINK with no receiver: the script's latest line for it */
    Queue kept;              /* of KEPT: the deferred events of that name */
    /* An object has its own stack and frames, so that it can await in the middle of a call. */
    Symbol *class, *state;
    Block *variables, *stack;
    Frame *frame;
    int64_t deadline; /* of its timer, or -1 */
};

/* All that the seed knows. */
typedef struct {
    bool is_traced, is_raw; /* the options */
    int64_t max_events;
    Block *blocks; /* the memory */
    int64_t size, size_to_collect_at;
    Symbol program, *buckets[1 << 16], *first_defined, *last_defined; /* the program */
    int symbol_count;
    bool has_steps, has_public;
    Command *first_command, *last_command; /* the script */
    Value time_waited;
    Queue queue, spare; /* the run; spare events are kept for reuse */
    int64_t now, sent_count, taken_count;
    Symbol *object; /* the machine: the object that takes a step, and its next instruction */
    Instruction *next;
    int exit_status; /* the first thing that went wrong */
    char message[1000];
} Seed;

/* memory.c and symbols.c */
void *allocate(Seed *seed, size_t size);
Block *new_array(Seed *seed, const Value *items, int count);
void extend(Seed *seed, Block *array, int count);
void append(Seed *seed, Block *array, Value value);
Value new_string(Seed *seed, const char *bytes, int length, int capacity);
char *terminated(Seed *seed, Value string);
Value join(Seed *seed, Value left, Value right);
void collect_strings(Seed *seed);
void free_memory(Seed *seed);
Symbol *find(Seed *seed, Symbol *owner, Kind kind, Token name);
Symbol *insert(Seed *seed, Symbol *owner, Kind kind, Token name);

/* text.c and operators.c. An operation leaves its result in place of its first operand. */
const char *type_name(Type type);
int number_length(const char *text);
Value read_number(Seed *seed, const char *text, int length, bool is_negative);
const char *spell(Value value, char buffer[32]);
void print_value(Value value, bool is_raw);
Fault check_type(Value value, Type types);
Fault convert(Value *value, Type types);
Fault compare(int orders, Value *left, const Value *right);
Fault calculate(Seed *seed, int sign, Value *left, const Value *right);
int find_function(Token name, int operand_count);
Fault apply(Seed *seed, Function function, Block *stack);

/* source.c, scanner.c, declarations.c and script.c */
void stop(Seed *seed, int exit_status, Token token, const char *format, ...);
Value read_bytes(Seed *seed, const char *path, int last_byte);
Source *read_source(Seed *seed, const char *path, Token place);
bool is(Token token, const char *texts);
bool is_same(Token a, Token b);
Token scan(const Source *source, const char *at);
Value read_quoted(Seed *seed, Token token);
void read_program(Seed *seed, Source *source);
void read_script(Seed *seed, Source *source);
void read_default_script(Seed *seed);
bool read_answer(Seed *seed, Value *line, Type type);

/* environment.c, machine.c and scheduler.c */
void trace(Seed *seed, const char *format, ...);
void trace_value(Seed *seed, Value value);
void trace_event(Seed *seed, const char *word, Symbol *object, Symbol *event, const Value *values);
void emit_effect(Seed *seed, Symbol *object, Symbol *effect, const Value *values);
Fault ask(Seed *seed, Command *command, const Value *arguments, Value *answer);
Block *instantiate(Seed *seed, Symbol *owner);
void execute(Seed *seed, Symbol *object, Instruction *code);
Fault send(Seed *seed, const char *word, Symbol *object, Symbol *symbol, const Value *values);
Fault convert_all(Value *values, int count, const Symbol *owner);
bool spend_event(Seed *seed);
Queue *next_kept(Seed *seed, Symbol *object);
void run(Seed *seed);
#endif
