/* workloads/diners.ciao in Promela. Each option of a philosopher is one input there with all the
 * steps that follow it, as one d_step, so the two have the same states and the same moves.
 * Define SEATS, and MENDED as 0 or 1. Fork k lies between seats k - 1, on its left, and k. */

mtype = { Thinking, AwaitingFirst, HoldingOne, AwaitingSecond, Eating,
          Free, Held, OwedToLeft, OwedToRight };

mtype seats[SEATS] = Thinking;
mtype forks[SEATS] = Free;

byte f, k; /* scratch: 0 between moves */

#define OWN      _pid
#define NEXT     ((_pid + 1) % SEATS)
#define REVERSED (MENDED && _pid == SEATS - 1)

inline ask(waiting, served) {
    if
    :: forks[f] == Free -> forks[f] = Held; seats[_pid] = served
    :: else -> forks[f] = (f == OWN -> OwedToRight : OwedToLeft); seats[_pid] = waiting
    fi
}

inline release() {
    if
    :: forks[f] == Held -> forks[f] = Free
    :: else -> k = (forks[f] == OwedToRight -> f : (f + SEATS - 1) % SEATS);
               seats[k] = (seats[k] == AwaitingFirst -> HoldingOne : Eating);
               forks[f] = Held
    fi
}

active [SEATS] proctype philosopher() {
    do
    :: d_step { seats[_pid] == Thinking ->
                f = (REVERSED -> NEXT : OWN); ask(AwaitingFirst, HoldingOne); f = 0 }
    :: d_step { seats[_pid] == HoldingOne ->
                f = (REVERSED -> OWN : NEXT); ask(AwaitingSecond, Eating); f = 0 }
    :: d_step { seats[_pid] == Eating ->
                seats[_pid] = Thinking; f = OWN; release(); f = NEXT; release(); f = 0; k = 0 }
    od
}
