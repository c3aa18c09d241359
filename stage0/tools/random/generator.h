/* generator.h - what the parts of the generator share.
 *
 * C leaves the order of a call's arguments open, so no two of them may roll the dice. */
#ifndef CIAO_RANDOM_GENERATOR_H
#define CIAO_RANDOM_GENERATOR_H

#include "stage0/tools/random/random.h"

enum { MAX_RANDOM_ARITY = 3, MAX_RANDOM_EVENTS = 4, MAX_RANDOM_CLASSES = 3 };

/* A constant, a variable or an interface. */
typedef struct {
    const char *name;
    Type type; /* of an interface, its result */
    int arity;
    Type parameters[MAX_RANDOM_ARITY];
    bool is_array;
    int rank; /* an event that leads only to those of higher rank cannot come round again */
} Member;

typedef LIST(Member) MemberList;

/* What a class declares. Variables are added as its expressions come to need them. */
typedef struct {
    MemberList events, effects, conditions, assertions, variables;
    int states;
} Sketch;

typedef struct {
    Arena *arena;
    uint64_t dice;
    bool is_small, has_text_forms;
    int risk; /* one choice in so many pays no heed to faults; 0 for none */
    MemberList constants;
    Sketch classes[MAX_RANDOM_CLASSES];
    int class_count;

    /* What an expression may name. */
    Sketch *class;
    const Member *assertion; /* whose body it is, or NULL; only earlier ones may be called */
} Generator;

/* dice.c */

/* A number from 0 to `count` - 1, and one from `least` to `most`. */
int dice_below(Generator *generator, int count);
int dice_between(Generator *generator, int least, int most);
bool dice_one_in(Generator *generator, int count);
bool dice_takes_risk(Generator *generator);
/* Any type that a place may have, and one that a value may have. */
Type dice_type(Generator *generator);
Type dice_value_type(Generator *generator);
/* A literal that fits a place of `type`. A datum, for a script or an initial value, may be `?`. */
const char *dice_literal(Generator *generator, Type type);
const char *dice_datum(Generator *generator, Type type);
/* One of the members that `fits` accepts, or NULL. */
const Member *dice_member(Generator *generator, MemberList members,
                          bool (*fits)(const Member *member, const void *wanted),
                          const void *wanted);

/* expression.c */

/* Mostly an old variable of the class, and sometimes a new one. */
Member generate_variable(Generator *generator, Type type, bool is_array);
Member generate_new_variable(Generator *generator, Type type, bool is_array);
/* An expression at most `height` operators high, whose value fits a place of `type`. */
Piece *generate_value(Generator *generator, Type type, int height);
/* NAME or NAME(ARGUMENTS). */
Piece *generate_call(Generator *generator, const Member *callee, int height);
/* Fills the holes in a template; expression.c lists them. */
Piece *generate_from(Generator *generator, const char *template, int height);

/* sketch.c */

/* Decides every class's interfaces, so that some will fit each other. */
void generate_sketches(Generator *generator);

/* class.c */

Piece *generate_class(Generator *generator, int index);

#endif
