/* A host that sets a locale with a decimal comma, and reads each string up to its NUL. */
#include <locale.h>
#include <stdio.h>
#include <string.h>

#define CIAO_HEADER
#include "strings.c"

static void show_emit(void *context, const CiaoCall *effect)
{
    (void)context;
    if (effect->arguments[0].type == CIAO_STRING)
        puts(effect->arguments[0].string.bytes);
}

static void show_trace(void *context, const char *line)
{
    (void)context;
    if (strstr(line, "emit") != NULL && strchr(line, '"') == NULL)
        puts(line);
}

static CiaoValue string(const char *text)
{
    return (CiaoValue){.type = CIAO_STRING, .string = {text, strlen(text)}};
}

int main(void)
{
    setlocale(LC_ALL, "");
    printf("the host writes %.1f\n", 2.5);
    CiaoRun *run = ciao_start(&(CiaoHost){.emit = show_emit, .trace = show_trace});
    const char *const numbers[] = {"2.5", "2,5", "1.25e300", "3e0"};
    for (int i = 0; i < 4; i++)
        ciao_send(run, &(CiaoCall){"t", "read", (CiaoValue[]){string(numbers[i])}, 1});
    CiaoValue cut[] = {
        string("a slice that is long enough to share its bytes ends here, not there"),
        {.type = CIAO_INTEGER, .integer = 0},
        {.type = CIAO_INTEGER, .integer = 56}};
    ciao_send(run, &(CiaoCall){"t", "cut", cut, 3});
    ciao_free(run);
    return 0;
}
