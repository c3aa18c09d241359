/* A source for the seed, and after a line "%%" its script. It is read as .steps, which includes
 * CIAO, and run for a while. Like the seed, this shares nothing with the other targets. */
#include "stage0/seed/seed.h"

enum { EVENTS = 300 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Seed *seed = calloc(1, sizeof *seed);
    if (seed == NULL || !freopen("/dev/null", "r", stdin) || !freopen("/dev/null", "w", stdout))
        abort();
    seed->is_traced = size % 2 == 0;
    seed->max_events = EVENTS;
    seed->time_waited = INTEGER_VALUE(0);

    char *text = memcpy(allocate(seed, size + 1), data, size), *end = text + size;
    char *separator = strstr(text, "\n%%\n");
    if (separator != NULL)
        *separator = '\0';
    Source source = {"fuzz.steps", text, separator != NULL ? separator : end, false};
    read_program(seed, &source);
    if (separator != NULL)
        read_script(seed, &(Source){"fuzz.events", separator + 4, end, true});
    else
        read_default_script(seed);
    if (seed->exit_status == 0)
        run(seed);
    free_memory(seed);
    free(seed);
    return 0;
}
