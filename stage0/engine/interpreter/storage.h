/* storage.h - the internal representation of the CIAO paper's Listing 1, and the methods of its
 * Listing 4. stage1/storage.ciao is its twin in CIAO, and both are loaded from the same Bytecode.
 *
 * As in the CIAO paper, it holds the current states and values too, so each run has its own. That
 * lets the numbers that a step needs become pointers before the run starts. */
#ifndef CIAO_INTERPRETER_STORAGE_H
#define CIAO_INTERPRETER_STORAGE_H

#include "ir/bytecode/bytecode.h"

/* Expr. */
typedef struct {
    int first, end; /* among the Bytecode's instructions */
    const Value *result;
} StoredFormula;

/* Action: a Call or an Assign. */
typedef struct {
    StoredFormula operands;
    ActionTag tag;
    int object, interface, arity;
    union {
        Value *const *arguments;
        Value *variable;
        Array *array;
    };
    const BytecodeAction *code; /* for all that a step seldom needs */
} StoredAction;

/* Effect, with the state that follows it. */
typedef struct {
    const StoredAction *first, *end;
    int target;
    bool resets_timer;
} StoredEffect;

/* Transition: Direct or Choice. */
typedef struct {
    int source;
    TransitionTag tag;
    Value *const *variables; /* Trigger */
    StoredFormula guard;
    StoredEffect effect1, effect0;
} StoredTransition;

/* CIAO_Prog. Each table is parallel to the Bytecode's. */
typedef struct {
    Value *cells; /* each Auto_Obj's `s`, then its `V` */
    Array *arrays;
    StoredTransition *transitions;
    StoredAction *actions;
    Value **cell_lists;
} Storage;

/* Loads the cells' initial values; the arrays start empty. The holder calls storage_free. */
void storage_load(Storage *storage, const Bytecode *code);
void storage_free(Storage *storage, const Bytecode *code);
StoredFormula storage_formula(const Storage *storage, Formula formula);

/* Listing 4. The CIAO paper's methods take the event and find its transition each time; ours take
 * the transition, found once. getArgsNum and newEvent go with the queue. */

/* Returns NULL if the object's state has no transition for the event. */
static inline const StoredTransition *get_transition(const Storage *storage, int object,
                                                     int interface)
{
    int64_t state = storage->cells[object].integer;
    const StoredTransition *transition = &storage->transitions[state + interface];
    return transition->source == state ? transition : NULL;
}

static inline TransitionTag get_tr_tag(const StoredTransition *transition)
{
    return transition->tag;
}

static inline const StoredEffect *get_effect1(const StoredTransition *transition)
{
    return &transition->effect1;
}

static inline const StoredEffect *get_effect0(const StoredTransition *transition)
{
    return &transition->effect0;
}

static inline const StoredEffect *get_effect(const StoredTransition *transition)
{
    return get_effect1(transition);
}

/* getNewS1 and getNewS0 too. */
static inline int get_new_s(const StoredEffect *effect)
{
    return effect->target;
}

/* The guard has been evaluated. */
static inline bool get_guard(const StoredTransition *transition)
{
    return transition->guard.result->integer;
}

static inline ptrdiff_t get_acts_num(const StoredEffect *effect)
{
    return effect->end - effect->first;
}

static inline const StoredAction *get_act(const StoredEffect *effect, ptrdiff_t i)
{
    return &effect->first[i];
}

static inline ActionTag get_act_tag(const StoredAction *action)
{
    return action->tag;
}

static inline void set_arg_val_to_var(const StoredTransition *transition, int i,
                                      const Value *argument)
{
    value_copy(transition->variables[i], argument);
}

/* The action's operands have been evaluated. */
static inline void set_expr_val_to_var(const StoredAction *action)
{
    value_copy(action->variable, action->operands.result);
}

static inline void set_s(Storage *storage, int object, int state)
{
    storage->cells[object].integer = state;
}

#endif
