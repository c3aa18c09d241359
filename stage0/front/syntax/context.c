/* context.c - the rules of CIAO's syntax that are easier said in C than in a grammar. */
#include "stage0/front/syntax/context.h"

#include "stage0/front/syntax/uses.h"

void context_add_use(Reader *reader, const String *name, Position position)
{
    Context *context = reader->context;
    uses_add(reader, &context->program->uses, name, position);
}

static SyntaxClass *latest_class(const Context *context)
{
    return &context->program->classes.items[context->program->classes.count - 1];
}

void context_open_class(Reader *reader, Name name)
{
    Context *context = reader->context;
    LIST_ADD(reader->arena, context->program->classes, (SyntaxClass){.name = name});
    memset(context->opened_at, 0, sizeof context->opened_at);
    context->errors_before_class = reader->diagnostics->errors;
}

static bool has_section(const Context *context, Section section)
{
    return context->opened_at[section].line != 0;
}

/* After an error, recovery may have skipped a section of this class, or the head of the next. */
static bool class_has_error(const Reader *reader)
{
    const Context *context = reader->context;
    return reader->diagnostics->errors != context->errors_before_class;
}

static void refuse_second_section(Reader *reader, Section section, Position position)
{
    const Context *context = reader->context;
    const SyntaxClass *class = latest_class(context);
    if (has_section(context, section)) {
        diagnostics_error(reader->diagnostics, position, "class '%s' has a second '%s' section",
                          class->name.text, section_word(section));
        diagnostics_note(reader->diagnostics, context->opened_at[section], "the first is here");
    } else if ((section == SECTION_STEPS && has_section(context, SECTION_STATES)) ||
               (section == SECTION_STATES && has_section(context, SECTION_STEPS))) {
        diagnostics_error(reader->diagnostics, position,
                          "class '%s' may have 'states' or 'steps', but not both",
                          class->name.text);
    }
}

void context_open_section(Reader *reader, Section section, Position position)
{
    Context *context = reader->context;
    SyntaxClass *class = latest_class(context);
    if (!class_has_error(reader))
        refuse_second_section(reader, section, position);
    if (has_section(context, section))
        return;
    context->opened_at[section] = position;
    if (section == SECTION_STEPS) {
        class->steps = ARENA_NEW(reader->arena, Steps);
        class->steps->position = position;
    }
}

/* A reserved word that is misused as a name seems to close the class, and gets its own error. */
void context_close_class(Reader *reader)
{
    const Context *context = reader->context;
    const SyntaxClass *class = latest_class(context);
    if (class->is_partial && !context->allows_steps)
        diagnostics_error(reader->diagnostics, class->name.position,
                          "a class can be partial only in a file whose name ends in .steps");
    if (has_section(context, SECTION_STATES) || has_section(context, SECTION_STEPS) ||
        class->is_partial || class_has_error(reader) || class->name.text[0] == '\0' ||
        token_among(reader_peek(reader, 1), ": := -> ("))
        return;
    diagnostics_error(reader->diagnostics, class->name.position, "class '%s' has no %s section",
                      class->name.text, context->allows_steps ? "'states' or 'steps'" : "'states'");
}

void context_report_no_else(Reader *reader, Position guard)
{
    diagnostics_error(reader->diagnostics, guard,
                      "this choice has no second branch; add '[else] -> STATE' after the first");
}
