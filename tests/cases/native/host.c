/* host.c - tries each way in which a call of the library can go wrong. */
#include <stdio.h>

#define CIAO_HEADER
#include "shop.c"

typedef struct {
    CiaoRun *run;
    CiaoValue price;
} Shopper;

/* The pasted sources have a function of this name, which may not clash with a user's. */
void buffer_grow(void);
void buffer_grow(void)
{
}

static void show(CiaoRun *run, CiaoStatus status)
{
    printf("%d [%s]\n", (int)status, ciao_message(run));
}

static void print_line(void *context, const char *line)
{
    (void)context;
    puts(line);
}

static void wait_too_soon(void *context, const CiaoCall *effect)
{
    (void)effect;
    Shopper *shopper = context;
    show(shopper->run, ciao_wait(shopper->run, 1));
}

static bool tell_price(void *context, const CiaoCall *condition, CiaoValue *answer)
{
    (void)condition;
    *answer = ((Shopper *)context)->price;
    return true;
}

static bool give_up(void *context)
{
    (void)context;
    return false;
}

int main(void)
{
    const CiaoValue order[] = {{CIAO_STRING, .string = {"a\0b", 3}}, {CIAO_INTEGER, .integer = 2}};
    const CiaoCall buy = {"till", "buy", order, 2};
    Shopper shopper = {.price = {CIAO_INTEGER, .integer = 3}};
    CiaoRun *run = shopper.run =
        ciao_start(&(CiaoHost){&shopper, wait_too_soon, tell_price, print_line, NULL});
    CiaoRun *mute = ciao_start(NULL);
    CiaoRun *impatient = ciao_start(&(CiaoHost){.proceed = give_up});

    show(run, ciao_send(run, &(CiaoCall){"till", "sell", NULL, 0}));
    show(run, ciao_send(run, &(CiaoCall){"tiller", "buy", order, 2}));
    show(run, ciao_send(run, &(CiaoCall){"till", "buy", order, 1}));
    show(run, ciao_send(run, &(CiaoCall){"till", "buy", (CiaoValue[]){order[1], order[1]}, 2}));
    show(run, ciao_wait(run, -1));
    show(run, ciao_send(run, &buy));
    shopper.price = order[0];
    show(run, ciao_send(run, &buy));
    show(run, ciao_wait(run, 100));
    show(mute, ciao_send(mute, &buy));
    show(impatient, ciao_send(impatient, &buy));
    ciao_free(run);
    ciao_free(mute);
    ciao_free(impatient);
    return 0;
}
