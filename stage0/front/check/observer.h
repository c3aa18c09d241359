/* observer.h - lets a tool watch the checker resolve names, so that it needs no rules of its own.
 */
#ifndef CIAO_CHECK_OBSERVER_H
#define CIAO_CHECK_OBSERVER_H

#include "stage0/front/syntax/tree.h"

/* What the place of a name calls for. */
typedef enum {
    ROLE_OPERAND,
    ROLE_VARIABLE, /* that is set */
    ROLE_ACTION,
    ROLE_EVENT,
    ROLE_STATE,
    ROLE_TYPE,
    ROLE_RECORD, /* after `new` */
    ROLE_FIELD,
    ROLE_REFINEMENT,
    ROLE_CLASS,
    ROLE_OBJECT,
    ROLE_REQUIRED, /* the left of a link; a short link's has no width, and follows the object */
    ROLE_PROVIDED,
    ROLE_EXPOSED,
    ROLE_PARAMETER, /* as the scheme repeats it */
    ROLE_CONSTANT,  /* in its own declaration; it is the scope's latest constant */
} NameRole;

typedef struct {
    NameRole role;
    Name name;
    Position declaration; /* NOWHERE if the name is built in or unknown */
    Position owner;       /* of the class or record in which it was looked up, or NOWHERE */
} NameUse;

struct Scope;

typedef struct {
    /* `scope` holds what is visible at the name, and is valid during the call only. */
    void (*see)(void *client, const struct Scope *scope, NameUse use);
    void *client;
} NameObserver;

#endif
