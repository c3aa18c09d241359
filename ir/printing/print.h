/* print.h - turns a Program back into CIAO text, which reads back to the same behaviour. */
#ifndef CIAO_PRINTING_PRINT_H
#define CIAO_PRINTING_PRINT_H

#include "ir/program/program.h"

/* Appends the whole program, laid out in 100 columns. */
void print_program(Buffer *out, const Program *program);

/* The rest append a part of `class` on one line, for diagrams and messages. */

/* `assertion` is the one whose body holds the expression, or NULL. */
void print_expression(Buffer *out, const Program *program, const Class *class,
                      const Interface *assertion, const Expression *expression);
void print_action(Buffer *out, const Program *program, const Class *class, const Action *action);
/* "press [lit] / dim; report(n)", or "press [else] / light" for the transition's other branch. */
void print_label(Buffer *out, const Program *program, const Class *class,
                 const Transition *transition, const Branch *branch);
/* "price(item : String) : Real"; the result is left out unless it has to be stated. */
void print_interface(Buffer *out, const Interface *interface);

#endif
