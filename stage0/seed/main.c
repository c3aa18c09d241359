/* main.c - the command line. */
#include "seed.h"

#define USAGE "usage: seed FILE [-s SCRIPT] [-e LINE] [--trace] [--raw] [--max-events N]"

/* The first pass reads the program, and the second its scripts. Returns whether there is one. */
static bool read_arguments(Seed *seed, char **arguments, bool is_first_pass)
{
    bool has_script = false;
    for (; *arguments; arguments++) {
        Token word = {.text = *arguments, .length = (int)strlen(*arguments)};
        const char *value = is(word, "-s -e --max-events") && arguments[1] ? *++arguments : NULL;
        seed->is_traced |= is(word, "--trace");
        seed->is_raw |= is(word, "--raw");
        if (value && is(word, "-s -e") && !is_first_pass) {
            Source line = {"-e", value, value + strlen(value), true};
            read_script(seed, is(word, "-e") ? &line : read_source(seed, value, TOKEN("")));
            has_script = true;
        } else if (!is_first_pass || is(word, "--trace --raw") || (value && is(word, "-s -e"))) {
            continue;
        } else if (value && read_number(seed, value, (int)strlen(value), false).type == INTEGER) {
            seed->max_events = strtoimax(value, NULL, 10);
        } else if (seed->program.count == 0 && (*word.text != '-' || is(word, "-"))) {
            read_program(seed, read_source(seed, word.text, TOKEN("")));
        } else {
            stop(seed, EXIT_BAD_INPUT, TOKEN(""), "cannot use '%s' so; %s", word.text, USAGE);
        }
    }
    return has_script;
}

int main(int count, char **arguments)
{
    Seed seed = {.max_events = -1, .time_waited = INTEGER_VALUE(0)};
    read_arguments(&seed, arguments + (count > 0), true);
    if (seed.program.count == 0)
        stop(&seed, EXIT_BAD_INPUT, TOKEN(""), "no program is given; %s", USAGE);
    else if (!read_arguments(&seed, arguments + 1, false))
        read_default_script(&seed);
    if (seed.exit_status == 0)
        run(&seed);
    if (fflush(stdout) != 0 || ferror(stdout))
        stop(&seed, EXIT_FAULT, TOKEN(""), "cannot write the output");
    if (seed.exit_status != 0)
        fprintf(stderr, "%s\n", seed.message);
    free_memory(&seed);
    return seed.exit_status;
}
