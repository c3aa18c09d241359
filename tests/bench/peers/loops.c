/* collatz and sieve as plain loops, with no automaton and no queue. The checks are the workloads':
 * on integer arithmetic and on array indices, and the array grows an element at a time.
 * Usage: loops WORKLOAD N */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checked.h"

static int64_t collatz(int64_t n)
{
    int64_t steps = 0;
    for (int64_t i = 1; i <= n; i = add(i, 1)) {
        for (int64_t x = i; x != 1; x = x % 2 == 0 ? x / 2 : add(mul(3, x), 1))
            steps = add(steps, 1);
    }
    return steps;
}

static int64_t sieve(int64_t n)
{
    Flags struck = {0};
    int64_t primes = 0;
    for (int64_t i = 0; i <= n; i = add(i, 1))
        set_flag(&struck, i, false);
    for (int64_t i = 2; i <= n; i = add(i, 1)) {
        if (flag(&struck, i))
            continue;
        primes = add(primes, 1);
        for (int64_t j = mul(i, i); j <= n; j = add(j, i))
            set_flag(&struck, j, true);
    }
    free(struck.items);
    return primes;
}

int main(int argc, char **argv)
{
    if (argc != 3 || (strcmp(argv[1], "collatz") != 0 && strcmp(argv[1], "sieve") != 0)) {
        fputs("usage: loops collatz|sieve N\n", stderr);
        return 2;
    }
    int64_t n = strtoll(argv[2], NULL, 10);
    result(strcmp(argv[1], "collatz") == 0 ? collatz(n) : sieve(n));
    return 0;
}
