/* paper_forms.h - the forms of the MPL paper's rules that the engine has in another shape. A rule
 * is rewritten as it is loaded, on its text, so that messages can still point into it:
 *
 *     where (* x)  ...  *.x       x runs once, into a private cell, and *.x reads that cell
 *     (catch w E...)              with a w that is not declared: runs whether or not there was a
 *                                 throw, with the thrown value or the one before it in w
 *     where # catch w then E...   the rule's element is such a catch
 *     (throw w), in those two     throws on what was caught, and gives any other value
 *
 * `.::` is matched and filled in by outline.h, and ciao-src/mpl/ctsl.ctsl has the rest. */
#ifndef CIAO_RULES_PAPER_FORMS_H
#define CIAO_RULES_PAPER_FORMS_H

#include "stage0/languages/mpl/sexpression/sexpression.h"

typedef LIST(const Sexpression *) SexpressionList;

/* The clauses of a rule. */
typedef struct {
    const Sexpression *pattern;
    SexpressionList names; /* the `var` ones, the `seq` ones, then the private cells */
    int var_count;
    const Sexpression *condition; /* or NULL */
    const Sexpression *caught;    /* the name after `catch`, or NULL */
    Sexpression body;             /* a list of the elements after `then` */
    bool has_paper_catch;         /* set by paper_forms_rewrite */
} RuleText;

/* Rewrites the condition and the body in the diagnostics' arena, and adds to `names` the private
 * cells that they need. Returns false after reporting a form that cannot work. */
bool paper_forms_rewrite(Diagnostics *diagnostics, RuleText *rule);

/* Reports a `.::` that does not stand before a `var` parameter at the end of a list. */
bool paper_forms_check_tails(Diagnostics *diagnostics, const RuleText *rule);

#endif
