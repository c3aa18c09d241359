/* customer.c - the environment of shop.ciao, as docs/native.md shows it. */
#include <stdio.h>
#include <string.h>

#define CIAO_HEADER
#include "shop.c"

static void emit(void *context, const CiaoCall *effect)
{
    (void)context;
    if (strcmp(effect->name, "charged") == 0)
        printf("%s: %.2f\n", effect->arguments[0].string.bytes, effect->arguments[1].real);
    else
        printf("%s is %s\n", effect->object, effect->name);
}

static bool ask(void *context, const CiaoCall *condition, CiaoValue *answer)
{
    (void)context;
    *answer = (CiaoValue){CIAO_REAL, .real = 0.25};
    return strcmp(condition->arguments[0].string.bytes, "bolts") == 0;
}

int main(void)
{
    CiaoRun *shop = ciao_start(&(CiaoHost){.emit = emit, .ask = ask});
    CiaoValue order[] = {{CIAO_STRING, .string = {"bolts", 5}}, {CIAO_INTEGER, .integer = 12}};
    if (ciao_send(shop, &(CiaoCall){"till", "buy", order, 2}) != CIAO_DONE ||
        ciao_wait(shop, 60) != CIAO_DONE)
        puts(ciao_message(shop));
    ciao_free(shop);
    return 0;
}
