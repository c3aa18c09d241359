/* barrel.c - the native components of barrel.monaco, as C functions. Here they work on a model of
 * two heater bands; on a machine they would read and write its ports. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "stage0/native/runtime/interface.h"

enum { BANDS = 2, CYCLE = 100, CYCLES = 200 };

typedef struct {
    const char *instance;
    double degrees, gain; /* the second in each cycle with power */
    bool has_power;
} Band;

/* The native components. An action gets the cycle's time first. */

static double band_degrees(const Band *band)
{
    return band->degrees;
}

static void band_power(Band *band, int64_t time, bool on)
{
    band->has_power = on;
    printf("%5" PRId64 " ms: %s %s at %.1f degrees\n", time, band->instance, on ? "on" : "off",
           band->degrees);
}

static void display_show(int64_t time, const char *message)
{
    printf("%5" PRId64 " ms: %s\n", time, message);
}

/* The controller asks for each native function, and emits each native action. */

static Band *find_band(Band *bands, const char *instance)
{
    return strcmp(instance, bands[0].instance) == 0 ? &bands[0] : &bands[1];
}

static bool ask(void *bands, const CiaoCall *function, CiaoValue *answer)
{
    *answer = (CiaoValue){CIAO_REAL, .real = band_degrees(find_band(bands, function->object))};
    return true;
}

static void emit(void *bands, const CiaoCall *action)
{
    const CiaoValue *arguments = action->arguments;
    if (strcmp(action->name, "show") == 0)
        display_show(arguments[0].integer, arguments[1].string.bytes);
    else
        band_power(find_band(bands, action->object), arguments[0].integer, arguments[1].boolean);
}

int main(void)
{
    Band bands[BANDS] = {{"band_0", 20, 2, false}, {"band_1", 20, 1.25, false}};
    CiaoRun *run = ciao_start(&(CiaoHost){.context = bands, .ask = ask, .emit = emit});
    CiaoValue recipe = {CIAO_REAL, .real = 180};
    CiaoStatus status = ciao_send(run, &(CiaoCall){"barrel", "warmUp", &recipe, 1});
    for (int cycle = 0; cycle < CYCLES && status == CIAO_DONE; cycle++) {
        status = ciao_wait(run, CYCLE); /* on a machine, once for each tick of a real timer */
        for (Band *band = bands; band < bands + BANDS; band++)
            band->degrees += band->has_power ? band->gain : -0.125;
    }
    if (status != CIAO_DONE)
        printf("%s\n", ciao_message(run));
    ciao_free(run);
    return (int)status;
}
