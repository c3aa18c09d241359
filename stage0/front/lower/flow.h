/* flow.h - turns imperative code into the states of one class, as the CIAO paper does by hand.
 *
 * A client writes code as an assembler would: actions, tests, jumps and labels, one after another.
 * That makes a flow graph, which flow_finish normalises and turns into states joined by `tick`.
 * patterns.h adds structured statements, and block.h whole blocks of `.steps`.
 *
 *     Builder *builder = build_program(diagnostics, file, "Countdown");
 *     Flow *flow = flow_new(builder, "Counter");
 *     const char *start = flow_event(flow, "start", NO_PARAMETERS);
 *     const char *say = flow_effect(flow, "say", PARAMETERS(flow, {"n", TYPE_INTEGER}));
 *     const char *name = flow_variable(flow, "n", TYPE_INTEGER, build_integer(builder, 3));
 *     SyntaxExpression *n = build_name(builder, name);
 *
 *     Label idle = flow_state(flow, "Idle", NULL);
 *     flow_on(flow, idle, flow_trigger(flow, start, NO_EXPRESSIONS));
 *     Loop loop = flow_while(flow, build_binary(builder, n, OPERATOR_GREATER, zero));
 *     flow_call(flow, say, EXPRESSIONS(builder, n));
 *     flow_increase(flow, n, -1);
 *     flow_end_while(flow, loop);
 *     flow_jump(flow, idle);
 *
 *     build_object(builder, "counter", flow_add_class(flow), flow_state_name(idle));
 *     return lowered_finish(builder, "Countdown");
 *
 * What it costs. A transition is one test and then any number of actions, so a run takes one event
 * for each test that it passes, one for each flow_pause, and one where it joins a run of actions
 * too long to copy. Labels, jumps and actions are free. So are `&`, `|` and build_if within a test,
 * and a test that follows a trigger. Two tests in a row that share a way out become one.
 *
 * What others see. Between two tests the object rests in a state of its own, and other objects
 * take their turns. Their conditions then see that state and the variables as they are, and every
 * event but the tick is dropped. Code that cannot be reached is dropped unchecked.
 * Time and memory are linear in the code, and nothing recurses over it. */
#ifndef CIAO_LOWER_FLOW_H
#define CIAO_LOWER_FLOW_H

#include "stage0/front/lower/build.h"

/* A place in the code. It may be jumped to before or after it is placed. */
typedef struct Node *Label;
typedef LIST(Label) LabelList;

/* About a dozen short assignments. */
enum { DEFAULT_COPY_LIMIT = 64 };

typedef struct {
    Builder *builder;
    /* What the names of states start with, from here on: "Gcd" gives "GcdWhile". See naming_title.
     */
    const char *topic;
    /* A number of the client's own, which each state from here on gets. The end of a block puts
     * back the one from before it. */
    int scope;
    /* Actions that several paths share are copied into each, to save a tick, if they have no more
     * than so many parts up to the next test. Raise it to trade size for speed. It holds for the
     * code that is written from here on. */
    int copy_limit;
    /* The name of the event that joins the states, once flow_finish has found that one is needed.
     */
    const char *tick;

    /* The rest is private. */
    SyntaxClass class;
    NameSpace members, states;
    Table variables, queries, actions; /* indices into the class's lists */
    LabelList nodes, roots;            /* in the order of the code; those of flow_state */
    Label here;                        /* the blank node that the next statement fills */
    Label requirement;                 /* the test of the latest flow_require */
    LIST(struct Dispatch) dispatches;
} Flow;

/* Starts a class named after `hint`. */
Flow *flow_new(Builder *builder, const char *hint);
/* Starts from a copy of a parsed class, whose names are all kept. */
Flow *flow_upon(Builder *builder, const SyntaxClass *class);
/* Normalises the graph, and returns the class with its states. The flow is then spent. */
SyntaxClass flow_finish(Flow *flow);
/* The same, but adds the class to the program and returns its name. */
const char *flow_add_class(Flow *flow);

/* Declarations, which may come at any time. Each returns the name that it chose: see build.h. */

typedef struct {
    const char *hint;
    Type type;
} Formal;

/* PARAMETERS(flow, {"x", TYPE_REAL}, {"y", TYPE_REAL}) */
#define PARAMETERS(flow, ...) flow_parameters((flow), (Formal[]){__VA_ARGS__, {NULL, TYPE_UNSET}})
#define NO_PARAMETERS ((SyntaxParameterList){0})
SyntaxParameterList flow_parameters(Flow *flow, const Formal *until_null);

/* `initial` may be NULL, for a variable that starts unset. */
const char *flow_variable(Flow *flow, const char *hint, Type type, SyntaxExpression *initial);
const char *flow_array(Flow *flow, const char *hint, Type type, SyntaxExpressionList initial);
/* Gives the variable `name` the Variable.shown_name that a fault's message uses. */
void flow_show_as(Flow *flow, const char *name, const char *shown);
/* Either of those, from a declaration that lacks its name and its type. */
const char *flow_add_variable(Flow *flow, const char *hint, Type type, SyntaxVariable variable);
/* A fresh variable, as an expression. */
SyntaxExpression *flow_temporary(Flow *flow, const char *hint, Type type);
const char *flow_event(Flow *flow, const char *hint, SyntaxParameterList parameters);
const char *flow_effect(Flow *flow, const char *hint, SyntaxParameterList parameters);
const char *flow_condition(Flow *flow, const char *hint, SyntaxParameterList parameters,
                           Type result);
const char *flow_assertion(Flow *flow, const char *hint, SyntaxParameterList parameters,
                           Type result, SyntaxExpression *body);
/* An interface of any kind that is the lowering's own business: see Interface.is_generated. */
const char *flow_generated(Flow *flow, const char *hint, SyntaxInterface interface);
/* These declare under the very name given, as one that scripts and output show must be, even if it
 * is `len` or `fail`. It then hides that built-in. Do so before any name is chosen from a hint. */
void flow_declare_interface(Flow *flow, SyntaxInterface interface);
void flow_declare_variable(Flow *flow, SyntaxVariable variable);

/* The built-in type of that name, else TYPE_VALUE. */
Type flow_type_named(const char *name);
/* The scalar or array of that name, or NULL; valid until the next declaration. */
const SyntaxVariable *flow_find_variable(const Flow *flow, const char *name);
/* Whether the class has an event or an effect of that name. */
bool flow_has_action(const Flow *flow, const char *name);

/* What can be told of an expression before the check. */
typedef struct {
    Type type;    /* TYPE_VALUE where it is not plain to see */
    bool is_pure; /* it asks nothing and reads no state, so only an assignment changes its value */
} Insight;

Insight flow_inspect(const Flow *flow, const SyntaxExpression *expression);

/* Actions. */

void flow_action(Flow *flow, SyntaxAction action);
/* `place` is a name or an element. */
void flow_assign(Flow *flow, const SyntaxExpression *place, SyntaxExpression *value);
/* place := place + amount; nothing for 0. */
void flow_increase(Flow *flow, SyntaxExpression *place, int amount);
/* Sends or emits. */
void flow_call(Flow *flow, const char *name, SyntaxExpressionList arguments);
/* Ends the run with the fault `message`, a String. Nothing follows it. */
void flow_fail(Flow *flow, SyntaxExpression *message);
/* Fails unless the condition holds. Several in a row cost one event together while they hold; when
 * one does not, those before it are evaluated again, so they must be pure. */
void flow_require(Flow *flow, SyntaxExpression *condition, SyntaxExpression *message);

/* Control. After a jump, a test or a wait, only a label or flow_on leads to the code that follows.
 * Code that runs off its end, or to a label that is never placed, stops in a final state. */

Label flow_label(Flow *flow);
/* The label stands here, once, and the code before it runs on into it. */
void flow_place(Flow *flow, Label label);
/* A new label, placed here. */
Label flow_mark(Flow *flow);
void flow_jump(Flow *flow, Label target);
/* NULL for either label means the code that follows. A literal condition makes a jump. */
void flow_test(Flow *flow, SyntaxExpression *condition, Label then, Label otherwise);
/* Ends the step here, so that what it has sent is taken before the code goes on. */
void flow_pause(Flow *flow);

/* If the next statement becomes a state, it is named after `hint`, with the comment `note` above
 * it. Either may be NULL. The first name given to a place stays. */
void flow_name(Flow *flow, const char *hint, const char *note);
/* The same with the topic before `construct`, and the note "`pattern`, line N". Both are fixed
 * texts, and give way to those of flow_name. */
void flow_pattern(Flow *flow, const char *construct, const char *pattern);

/* Waiting. */

/* A state that waits for the triggers that flow_on gives it, and is final without any. It needs no
 * placing: jump to it. It is kept even if nothing does, so an object may start in it. */
Label flow_state(Flow *flow, const char *hint, const char *note);
const char *flow_state_name(Label state);
/* The code waits here, in such a state, which is dropped if it cannot be reached. */
Label flow_wait(Flow *flow);
/* The code that follows runs when `trigger` comes in `state`. */
void flow_on(Flow *flow, Label state, SyntaxTrigger trigger);
/* Waits here for one trigger, and goes on. */
void flow_await(Flow *flow, SyntaxTrigger trigger);
/* An event and the variables that take its arguments, or "after" and a delay. */
SyntaxTrigger flow_trigger(Flow *flow, const char *event, SyntaxExpressionList arguments);

#endif
