/* controller.h - lowers a Monaco system to CIAO.
 *
 * One object, the controller, is specialised to the whole tree of instances: it runs each cycle,
 * and holds every variable. A native instance is an object of its own name, which asks and emits.
 * So is the root, which keeps the calls that come from outside until the next cycle. */
#ifndef CIAO_LOWER_CONTROLLER_H
#define CIAO_LOWER_CONTROLLER_H

#include "stage0/languages/monaco/front/system.h"

typedef struct Controller Controller;

/* Returns a translation that the diagnostics' arena owns, or NULL after reporting a limit. */
Controller *controller_translate(Diagnostics *diagnostics, int file, const System *system);

/* The checked program, or NULL after reporting. */
Program *controller_finish(const Controller *controller);

/* The names under which a run can be watched. */

const char *controller_object(const Controller *controller);
/* The variable that counts a routine's calls: those in its queue, and the one that it serves. */
const char *controller_calls(const Controller *controller, Callee routine);
/* The variable that holds the number at which a thread rests, and at most 0 if it does not; or NULL
 * if it never can. `number` is 0 for the routine's own thread, a branch's number for that branch,
 * and a block's for its handlers. The value is stale unless the thread around it rests there. */
const char *controller_thread(const Controller *controller, Callee routine, int number);

#endif
