/* phrase.h - the parts of a program as running text, which the printer then folds into lines.
 *
 * Where a line may be folded, a phrase holds a control byte in place of the space: the lower the
 * byte, the better the place. No name or printed literal holds one. */
#ifndef CIAO_PRINTING_PHRASE_H
#define CIAO_PRINTING_PHRASE_H

#include "ir/program/program.h"
#include "ir/support/table.h"

enum {
    FOLD_EFFECT = 1, /* before the "/" */
    FOLD_ACTION,     /* between actions, and before the target */
    FOLD_EXPRESSION, /* and upwards, the deeper in an expression */
    FOLD_WORST = 31,
};

typedef struct {
    Buffer *out;
    bool folds; /* if not, every space is a plain one */
    const Program *program;
    const Class *class;
    const Interface *assertion; /* whose parameters are in scope, or NULL */

    /* What text that will be read back has to steer clear of. */
    Table places;         /* the variables and parameters: a query of such a name needs its "()" */
    bool has_after_event; /* then "after(x)" is no timer, but "after((x))" is */
} Phrase;

/* A space at which the line may be folded. */
void phrase_space(const Phrase *phrase, int fold);

/* A literal or, for `inf` and `nan`, which have none, a product that gives the value. */
void phrase_value(const Phrase *phrase, Value value);
void phrase_expression(const Phrase *phrase, const Expression *expression);
void phrase_interface(const Phrase *phrase, const Interface *interface);
void phrase_trigger(const Phrase *phrase, const Transition *transition);
/* The transition's "[guard]" or "[else]" for this branch. */
void phrase_guard(const Phrase *phrase, const Transition *transition, const Branch *branch);
/* " / first; second", or nothing. */
void phrase_effect(const Phrase *phrase, const Branch *branch);

#endif
