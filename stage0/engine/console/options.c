#include "stage0/engine/console/options.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#include "stage0/front/source/suggest.h"

const Option help_options[] = {{"--help", "-h", NULL, "print this help"}, {0}};

static bool is_option(const Option *option)
{
    return option->help != NULL;
}

bool option_is(const Option *option, const char *name)
{
    return (option->name != NULL && strcmp(option->name, name) == 0) ||
           (option->letter != NULL && strcmp(option->letter, name) == 0);
}

static const Option *find_option(const CommandLine *line, const Option *const *tables,
                                 const char *name)
{
    if (option_is(help_options, name))
        return help_options;
    Suggestion suggestion = {.written = name};
    for (; *tables != NULL; tables++) {
        for (const Option *option = *tables; is_option(option); option++) {
            if (option_is(option, name))
                return option;
            if (option->name != NULL)
                suggest_offer(&suggestion, option->name, NOWHERE);
        }
    }
    diagnostics_error(line->diagnostics, NOWHERE, "unknown option '%s'", name);
    if (!suggest_note(&suggestion, line->diagnostics, NOWHERE))
        diagnostics_note(line->diagnostics, NOWHERE, "--help lists the options");
    return NULL;
}

/* Takes one option. `following` is the next argument or NULL. Returns how many arguments that used,
 * or 0 after reporting. */
static int parse_option(CommandLine *line, const Option *const *tables, const char *argument,
                        const char *following)
{
    Arena *arena = line->diagnostics->arena;
    bool is_long = argument[1] == '-';
    size_t length = is_long ? strcspn(argument, "=") : 2;
    const char *attached = argument[length] == '\0' ? NULL : argument + length + is_long;
    const char *name = arena_text(arena, argument, length);
    const Option *option = find_option(line, tables, name);
    if (option == NULL)
        return 0;
    if (option->value == NULL && attached != NULL) {
        diagnostics_error(line->diagnostics, NOWHERE, "option '%s' takes no value", name);
        return 0;
    }
    bool takes_following = option->value != NULL && attached == NULL;
    if (takes_following && following == NULL) {
        diagnostics_error(line->diagnostics, NOWHERE, "option '%s' needs a value: %s %s", name,
                          name, option->value);
        return 0;
    }
    LIST_ADD(arena, line->options, (GivenOption){option, takes_following ? following : attached});
    return takes_following ? 2 : 1;
}

bool options_parse(CommandLine *line, const Option *const *tables, int count,
                   char *const *arguments)
{
    bool only_words = false;
    for (int i = 0, used = 1; i < count; i += used) {
        const char *argument = arguments[i];
        used = 1;
        if (only_words || argument[0] != '-' || argument[1] == '\0')
            LIST_ADD(line->diagnostics->arena, line->words, argument);
        else if (strcmp(argument, "--") == 0)
            only_words = true;
        else
            used = parse_option(line, tables, argument, i + 1 < count ? arguments[i + 1] : NULL);
        if (used == 0)
            return false;
    }
    return true;
}

static const GivenOption *last_use(const CommandLine *line, const char *name)
{
    for (int i = line->options.count - 1; i >= 0; i--)
        if (option_is(line->options.items[i].option, name))
            return &line->options.items[i];
    return NULL;
}

bool options_has(const CommandLine *line, const char *name)
{
    return last_use(line, name) != NULL;
}

const char *options_text(const CommandLine *line, const char *name)
{
    const GivenOption *given = last_use(line, name);
    return given != NULL ? given->value : NULL;
}

bool options_number(const CommandLine *line, const char *name, int64_t least, int64_t most,
                    int64_t *number)
{
    const char *text = options_text(line, name);
    if (text == NULL)
        return true;
    char *end = NULL;
    errno = 0;
    long long value = strtoll(text, &end, 10);
    if (end != text && *end == '\0' && errno == 0 && value >= least && value <= most) {
        *number = value;
        return true;
    }
    diagnostics_error(line->diagnostics, NOWHERE,
                      "option '%s' takes a whole number from %" PRId64 " to %" PRId64 ", not '%s'",
                      name, least, most, text);
    return false;
}

static void describe_table(Buffer *out, const Option *table)
{
    enum { HELP_COLUMN = 26 };
    for (const Option *option = table; is_option(option); option++) {
        size_t start = out->length;
        bool has_both = option->letter != NULL && option->name != NULL;
        buffer_format(out, "  %-2s%s%s %s", option->letter != NULL ? option->letter : "",
                      has_both ? ", " : (option->name != NULL ? "  " : ""),
                      option->name != NULL ? option->name : "",
                      option->value != NULL ? option->value : "");
        int width = (int)(out->length - start);
        buffer_format(out, "%*s%s\n", width + 2 < HELP_COLUMN ? HELP_COLUMN - width : 2, "",
                      option->help);
    }
}

void options_describe(Buffer *out, const Option *const *tables)
{
    for (; *tables != NULL; tables++)
        describe_table(out, *tables);
    describe_table(out, help_options);
}
