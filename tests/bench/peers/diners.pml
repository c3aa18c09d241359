/* workloads/diners.ciao in Promela. Each option of a seat is one input there with all the steps
 * that follow it, as one d_step, so the two have the same states and the same moves. It is one
 * process, since each further one would make SPIN's states larger and its search slower.
 *
 * Define SEATS, and MENDED and LIVENESS as 0 or 1. seats.h has a line SEAT(k) for each seat. Fork k
 * lies between seats k - 1, on its left, and k. */

mtype = { Thinking, AwaitingFirst, HoldingOne, AwaitingSecond, Eating,
          Free, Held, OwedToLeft, OwedToRight };

mtype seats[SEATS] = Thinking;
mtype forks[SEATS] = Free;

byte f, k; /* scratch: 0 between moves */

#define NEXT(seat)     ((seat + 1) % SEATS)
#define REVERSED(seat) (MENDED && seat == SEATS - 1)
#define FIRST(seat)    (REVERSED(seat) -> NEXT(seat) : seat)
#define SECOND(seat)   (REVERSED(seat) -> seat : NEXT(seat))

inline ask(seat, waiting, served) {
    if
    :: forks[f] == Free -> forks[f] = Held; seats[seat] = served
    :: else -> forks[f] = (f == seat -> OwedToRight : OwedToLeft); seats[seat] = waiting
    fi;
    f = 0
}

inline release() {
    if
    :: forks[f] == Held -> forks[f] = Free
    :: else -> k = (forks[f] == OwedToRight -> f : (f + SEATS - 1) % SEATS);
               seats[k] = (seats[k] == AwaitingFirst -> HoldingOne : Eating);
               forks[f] = Held; k = 0
    fi;
    f = 0
}

#if LIVENESS
/* Seat 0 does not starve, if whoever can reach or finish does so in the end. SPIN's own weak
 * fairness is between processes, so this is the same construction by hand: while seat 0 waits,
 * `owed` goes round the table, past each seat that has moved or cannot. */
#define STARVES (seats[0] != Thinking && seats[0] != Eating)
byte owed;

inline moved(seat) {
    if :: owed == SEATS || !STARVES -> owed = 0 :: else fi;
    do
    :: STARVES && owed < SEATS &&
       (owed == seat || (seats[owed] != HoldingOne && seats[owed] != Eating)) -> owed++
    :: else -> break
    od;
    skip
}

never {
    do :: STARVES -> break :: true od;
waiting:
    do :: STARVES && owed == SEATS -> break :: STARVES && owed < SEATS od;
accept:
    STARVES -> goto waiting
}
#else
#define moved(seat) skip
#endif

#define SEAT(seat) \
    :: d_step { seats[seat] == Thinking -> \
                f = FIRST(seat); ask(seat, AwaitingFirst, HoldingOne); moved(SEATS) } \
    :: d_step { seats[seat] == HoldingOne -> \
                f = SECOND(seat); ask(seat, AwaitingSecond, Eating); moved(seat) } \
    :: d_step { seats[seat] == Eating -> \
                seats[seat] = Thinking; \
                f = seat; release(); f = NEXT(seat); release(); moved(seat) }

active proctype table() {
    do
#include "seats.h"
    od
}
