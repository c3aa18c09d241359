/* lowering.h - what the files of network_lower share. Each writes code at the end of the flow.
 *
 * Backtracking is plain jumps. A function that writes a step takes the label `back`, where the code
 * that undoes the previous step starts, and jumps there if its own step fails. It returns the label
 * of the code that undoes its own step, which is the `back` of the next one. */
#ifndef CIAO_CINNAMONS_LOWERING_H
#define CIAO_CINNAMONS_LOWERING_H

#include "stage0/front/lower/patterns.h"
#include "stage0/languages/cinnamons/plan.h"

/* An expression of the lowered program. */
typedef struct {
    SyntaxExpression *expression;
    Type type;
    Slot *slot; /* the variable that it is, if it is one and no global */
} TypedExpression;

typedef LIST(TypedExpression) TypedExpressionList;

typedef struct {
    Label forward, backward;
    LabelList ways_back;
    LabelList return_points; /* of a subnet's exit */
    const char *calls;       /* of the same: the variable that counts them, for RECURSION */
} JunctionCode;

/* The lowering's own variables. Each is declared when it is first needed. */
typedef enum {
    REGISTER_FRAME,
    REGISTER_FREE, /* the first cell of the store past all frames */
    REGISTER_TOP,  /* the same in the trail */
    REGISTER_SOLUTIONS,
    REGISTER_COST,
    REGISTER_INDEX,
    REGISTER_CHOSEN, /* the arrow to try next, where only the run knows the order */
    REGISTER_RIVAL,
    REGISTER_SEED,
    /* Arrays. What may be no Integer is kept in a twin, at the same index. */
    REGISTER_STORE,
    REGISTER_VALUE_STORE,
    REGISTER_TRAIL,
    REGISTER_VALUE_TRAIL,
    REGISTER_COUNT,
} Register;

typedef struct {
    Network *network;
    Builder *builder;
    Flow *flow;
    const char *out, *untyped, *return_point;
    const char *line, *file; /* the conditions that read, once they are needed */
    const char *registers[REGISTER_COUNT];
    const char **global_names;
    const char **slot_names, **offset_names; /* of each slot's variable and constant */
    JunctionCode *junctions;
    bool has_trail;   /* as far as is known from earlier rounds too */
    bool has_changed; /* a type or `has_trail` has, so code already written may be wrong */
    Position anchor;  /* of the statement, step or cost: a fault names its line */
} NetworkLowering;

/* A routine whose code is being written, and what its names stand for there. */
typedef struct {
    NetworkLowering *lowering;
    const Routine *routine;
    TypedExpression *bindings; /* for each slot of a primitive or a macro */
} Expansion;

/* lower_storage.c: variables, frames and the trail. */

SyntaxExpression *cnp_register(NetworkLowering *lowering, Register which);
SyntaxExpression *cnp_cell(NetworkLowering *lowering, Register array, SyntaxExpression *index);
/* Where the current frame of a subnet starts. */
SyntaxExpression *cnp_frame(NetworkLowering *lowering, const Routine *subnet);
/* The index of a slot's first cell in the frame that starts at `frame`. */
SyntaxExpression *cnp_slot_index(NetworkLowering *lowering, const Routine *subnet, const Slot *slot,
                                 SyntaxExpression *frame);
/* The index of the variable that a slot of the current frame stands for. */
SyntaxExpression *cnp_address(NetworkLowering *lowering, const Routine *subnet, const Slot *slot);
/* The slot as the cell of the store at `index`. */
TypedExpression cnp_stored(NetworkLowering *lowering, Slot *slot, SyntaxExpression *index);
/* The slot as it is in the code of its routine. */
TypedExpression cnp_variable(NetworkLowering *lowering, const Routine *routine, Slot *slot);
/* Copies the cached cells of the current frame to their variables, or those that change back. */
void cnp_load_frame(NetworkLowering *lowering, const Routine *subnet);
void cnp_save_frame(NetworkLowering *lowering, const Routine *subnet);
/* Notes that a slot holds values of this type too. */
void cnp_widen(NetworkLowering *lowering, Slot *slot, Type type);
void cnp_assign(NetworkLowering *lowering, TypedExpression place, TypedExpression value);
/* Puts values on the trail, and takes them back into their places. */
void cnp_push(NetworkLowering *lowering, const TypedExpression *values, int count);
void cnp_pop(NetworkLowering *lowering, const TypedExpression *places, int count);
/* Ends the run if the frames and the trail are over their limit. `what` keeps them growing. */
void cnp_require_room(NetworkLowering *lowering, const char *what);

/* lower_expressions.c */

/* What is written from now on belongs to the statement, step or cost at `position`. */
void cnp_move_to(const Expansion *expansion, Position position);
TypedExpression cnp_literal(NetworkLowering *lowering, Value value);
TypedExpression cnp_expression(const Expansion *expansion, const SyntaxExpression *expression);
/* The operand for a place of this type: a mismatch that its source hid in a Value stays a fault. */
SyntaxExpression *cnp_fit(NetworkLowering *lowering, TypedExpression operand, Type place);
void cnp_print(NetworkLowering *lowering, TypedExpressionList values);

/* lower_block.c */

void cnp_block(const Expansion *expansion, Block block);
TypedExpressionList cnp_expressions(const Expansion *expansion, SyntaxExpressionList expressions);

/* lower_steps.c: a primitive or a macro. `is_reentered` tells if what follows may go backward. */
Label cnp_step(const Expansion *caller, const Step *step, Label back, bool is_reentered);

/* lower_calls.c */

Label cnp_call(const Expansion *caller, const Step *step, Label back);
/* The outermost call. It goes to `exhausted` when the search is over. */
void cnp_start(NetworkLowering *lowering, Label exhausted);
/* The subnet's RETURN. */
void cnp_return(NetworkLowering *lowering, const Routine *subnet);
/* Main's first parameter in the outermost call. */
TypedExpression cnp_result(NetworkLowering *lowering);

/* lower_outside.c: what a search reads, and the moves that it shows. */

/* The next line of standard input, or `?` at its end. */
TypedExpression cnp_read_line(NetworkLowering *lowering);
/* The bytes of a file. `?` if it cannot be read. */
TypedExpression cnp_read_file(NetworkLowering *lowering, TypedExpression path);
/* Gives all of standard input to the variable that INPUT names, if any. */
void cnp_read_input(NetworkLowering *lowering);

/* These do nothing unless MOVES=SHOW. They show a step, or else a place in a subnet. */
typedef struct {
    const Step *step;
    const Routine *subnet;
    const char *place;
} SearchMove;

void cnp_show_forward(NetworkLowering *lowering, SearchMove move);
/* Returns a label that shows the move with `word` before it, and then goes to `target`. */
Label cnp_show_on_way(NetworkLowering *lowering, const char *word, SearchMove move, Label target);

/* lower_order.c */

/* The state in which the random generator starts. */
int64_t cnp_first_random(int64_t seed);
/* Tries the arrows of a state in its order. The code goes on once all have been given up. */
void cnp_try_arrows(const Expansion *subnet, const Vertex *state);

/* lower_states.c */

/* An Integer that is surely set. */
SyntaxExpression *cnp_cost(const Expansion *subnet, const SyntaxExpression *cost);
SyntaxExpression *cnp_arrow_cost(const Expansion *subnet, const Arrow *arrow);
/* Tries one arrow, and goes to `next` if it is skipped or backed out of. The state's bounds are on
 * top of the trail. An ORDER state has put the arrow's cost into REGISTER_COST. */
void cnp_arrow(const Expansion *subnet, const Vertex *state, const Arrow *arrow, Label next);

/* Goes forward to a junction, from which the way back is `back`. */
void cnp_enter(NetworkLowering *lowering, const Junction *junction, Label back);
/* Goes backward from a junction, the way that the search came. */
void cnp_leave(NetworkLowering *lowering, const Junction *junction);
/* If the next statement becomes a state, names it after the topic and `word`, with a comment. */
void cnp_describe(NetworkLowering *lowering, const char *word, const char *comment);
void cnp_subnet(NetworkLowering *lowering, const Routine *subnet);

#endif
