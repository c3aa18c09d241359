/* The layout of a whole program. Each line is gathered as a phrase and then folded to fit. */
#include "ir/printing/print.h"

#include "ir/printing/phrase.h"
#include "ir/printing/printable.h"

enum {
    PAGE_COLUMNS = 100,
    SECTION_COLUMN = 4,
    ITEM_COLUMN = 6,    /* of what stands under a keyword */
    MEMBER_COLUMN = 15, /* of what stands beside one */
    MAX_ALIGNED = 24,   /* a longer name does not push its neighbours to the right */
};

typedef struct {
    Buffer *out;
    Buffer line;
    Phrase phrase; /* writes to `line` */
} Printer;

/* Lines. */

static bool starts_character(char byte)
{
    return (byte & 0xc0) != 0x80;
}

static bool is_fold(char byte)
{
    return byte >= FOLD_EFFECT && byte <= FOLD_WORST;
}

static int columns_of(const char *text)
{
    int columns = 0;
    for (; *text != '\0'; text++)
        columns += starts_character(*text);
    return columns;
}

static int line_columns(Printer *printer)
{
    return columns_of(buffer_text(&printer->line));
}

/* Widens an aligned column so that it holds `columns` too. */
static void widen(int *width, int columns)
{
    if (columns > *width && columns <= MAX_ALIGNED)
        *width = columns;
}

static void pad_to(Printer *printer, int column)
{
    for (int columns = line_columns(printer); columns < column; columns++)
        buffer_add_byte(&printer->line, ' ');
}

static void add_at(Printer *printer, int column, const char *text)
{
    pad_to(printer, column);
    buffer_add_text(&printer->line, text);
}

/* Where to end a line that has `room` columns: at the text's end if it fits, else at the last of
 * the best folds that fit, else at the first fold. */
static const char *choose_fold(const char *text, int room)
{
    const char *best = NULL;
    for (; *text != '\0'; text++) {
        if (is_fold(*text) && (best == NULL || *text <= *best))
            best = text;
        room -= starts_character(*text);
        if (room < 0 && best != NULL)
            return best;
    }
    return text;
}

/* Prints the gathered line. What is folded off it hangs at `hanging`, or deeper for worse folds. */
static void end_line(Printer *printer, int hanging)
{
    const char *text = buffer_text(&printer->line);
    for (int indent = 0;; text++) {
        buffer_format(printer->out, "%*s", indent, "");
        for (const char *end = choose_fold(text, PAGE_COLUMNS - indent); text < end; text++)
            buffer_add_byte(printer->out, (char)(is_fold(*text) ? ' ' : *text));
        buffer_add_byte(printer->out, '\n');
        if (*text == '\0')
            break;
        indent = hanging + (*text == FOLD_EFFECT ? 0 : *text == FOLD_ACTION ? 2 : 4);
    }
    printer->line.length = 0;
}

/* Sections. */

static void print_constants(Printer *printer, const Program *program)
{
    int width = 0;
    LIST_FOR(const Constant, constant, program->constants)
        widen(&width, columns_of(constant->name));
    if (program->constants.count > 0)
        buffer_add_text(printer->out, "  constants\n");
    LIST_FOR(const Constant, constant, program->constants) {
        add_at(printer, SECTION_COLUMN, constant->name);
        add_at(printer, SECTION_COLUMN + width, " = ");
        phrase_value(&printer->phrase, constant->value);
        end_line(printer, SECTION_COLUMN);
    }
}

/* Interfaces share a line while they fit on it. */
static void print_interfaces(Printer *printer, InterfaceKind kind, const char *keyword)
{
    bool is_first = true;
    LIST_FOR(const Interface, interface, printer->phrase.class->interfaces) {
        if (interface->kind != kind)
            continue;
        if (is_first) {
            add_at(printer, SECTION_COLUMN, keyword);
        } else {
            size_t length = printer->line.length;
            buffer_add_text(&printer->line, "  ");
            phrase_interface(&printer->phrase, interface);
            if (interface->body == NULL && line_columns(printer) <= PAGE_COLUMNS)
                continue;
            printer->line.length = length;
            end_line(printer, MEMBER_COLUMN);
        }
        is_first = false;
        pad_to(printer, MEMBER_COLUMN);
        phrase_interface(&printer->phrase, interface);
        if (interface->body != NULL) {
            buffer_add_text(&printer->line, " <-");
            phrase_space(&printer->phrase, FOLD_ACTION);
            printer->phrase.assertion = interface;
            phrase_expression(&printer->phrase, interface->body);
        }
    }
    if (!is_first)
        end_line(printer, MEMBER_COLUMN);
}

static void print_initial_values(Printer *printer, const Variable *variable)
{
    buffer_add_text(&printer->line, variable->is_array ? " := [" : " := ");
    for (int i = 0; i < variable->initial.count; i++) {
        if (i > 0) {
            buffer_add_byte(&printer->line, ',');
            phrase_space(&printer->phrase, FOLD_EXPRESSION);
        }
        phrase_value(&printer->phrase, variable->initial.items[i]);
    }
    buffer_add_text(&printer->line, variable->is_array ? "]" : "");
}

static void print_variables(Printer *printer, const Class *class)
{
    int width = 0;
    LIST_FOR(const Variable, variable, class->variables)
        widen(&width, columns_of(variable->name));
    if (class->variables.count > 0)
        add_at(printer, SECTION_COLUMN, "variables");
    LIST_FOR(const Variable, variable, class->variables) {
        add_at(printer, MEMBER_COLUMN, variable->name);
        add_at(printer, MEMBER_COLUMN + width, variable->is_array ? " : array of " : " : ");
        buffer_add_text(&printer->line, type_written(variable->type, variable->type_alias));
        if (variable->initial.count > 0)
            print_initial_values(printer, variable);
        end_line(printer, MEMBER_COLUMN);
    }
}

static void add_branch(Printer *printer, const Transition *transition, const Branch *branch)
{
    if (transition->guard != NULL)
        phrase_guard(&printer->phrase, transition, branch);
    phrase_effect(&printer->phrase, branch);
    phrase_space(&printer->phrase, FOLD_ACTION);
    buffer_format(&printer->line, "-> %s",
                  printer->phrase.class->states.items[branch->target].name);
}

/* "[else]" stands under the guard if both branches then fit, and under the trigger if not. */
static void print_transition(Printer *printer, const Transition *transition, int arrow_column)
{
    add_at(printer, arrow_column, "-> ");
    int trigger_column = arrow_column + 3;
    phrase_trigger(&printer->phrase, transition);
    buffer_add_text(&printer->line, transition->guard != NULL ? " " : "");
    int guard_column = line_columns(printer);
    add_branch(printer, transition, &transition->then);
    bool fits = line_columns(printer) <= PAGE_COLUMNS;
    end_line(printer, trigger_column + 2);
    if (transition->guard == NULL)
        return;

    add_branch(printer, transition, &transition->otherwise);
    fits = fits && guard_column + line_columns(printer) <= PAGE_COLUMNS;
    printer->line.length = 0;
    pad_to(printer, fits ? guard_column : trigger_column);
    add_branch(printer, transition, &transition->otherwise);
    end_line(printer, trigger_column + 2);
}

/* A note that is too long for a line is cut, since it only repeats the source. */
static void print_note(Printer *printer, const char *note)
{
    buffer_format(printer->out, "%*s// ", ITEM_COLUMN, "");
    int room = PAGE_COLUMNS - ITEM_COLUMN - 3;
    bool is_cut = columns_of(note) > room;
    for (room -= is_cut ? 3 : 0; *note != '\0'; note++) {
        room -= starts_character(*note);
        if (room < 0)
            break;
        buffer_add_byte(printer->out, (char)(is_fold(*note) ? ' ' : *note));
    }
    buffer_add_text(printer->out, is_cut ? "...\n" : "\n");
}

static void print_states(Printer *printer, const Class *class)
{
    int width = 0;
    LIST_FOR(const State, state, class->states)
        if (state->transitions.count > 0)
            widen(&width, columns_of(state->name));
    buffer_add_text(printer->out, "    states\n");
    LIST_FOR(const State, state, class->states) {
        if (state->transitions.count == 0)
            continue;
        if (state->note != NULL)
            print_note(printer, state->note);
        add_at(printer, ITEM_COLUMN, state->name);
        if (columns_of(state->name) > width)
            end_line(printer, ITEM_COLUMN);
        LIST_FOR(const Transition, transition, state->transitions)
            print_transition(printer, transition, ITEM_COLUMN + width + 1);
    }
}

static void enter_class(Arena *arena, Phrase *phrase, const Class *class)
{
    phrase->class = class;
    phrase->places = (Table){0};
    phrase->has_after_event = false;
    LIST_FOR(const Variable, variable, class->variables)
        table_set(arena, &phrase->places, variable->name, 0);
    LIST_FOR(const Interface, interface, class->interfaces) {
        if (interface->kind == INTERFACE_EVENT && strcmp(interface->name, "after") == 0)
            phrase->has_after_event = true;
        if (interface->kind == INTERFACE_ASSERTION)
            LIST_FOR(const Parameter, parameter, interface->parameters)
                table_set(arena, &phrase->places, parameter->name, 0);
    }
}

static void print_class(Printer *printer, const Class *class)
{
    buffer_format(printer->out, "\n  class %s\n", class->name);
    print_interfaces(printer, INTERFACE_EVENT, "events");
    print_interfaces(printer, INTERFACE_EFFECT, "effects");
    print_interfaces(printer, INTERFACE_CONDITION, "conditions");
    print_interfaces(printer, INTERFACE_ASSERTION, "assertions");
    print_variables(printer, class);
    print_states(printer, class);
}

/* The scheme. */

static void print_objects(Printer *printer, const Program *program)
{
    int width = 0;
    LIST_FOR(const Object, object, program->objects)
        widen(&width, columns_of(object->name));
    buffer_add_text(printer->out, "    objects\n");
    LIST_FOR(const Object, object, program->objects) {
        const Class *class = &program->classes.items[object->class];
        add_at(printer, ITEM_COLUMN, object->name);
        add_at(printer, ITEM_COLUMN + width, " = new ");
        buffer_format(&printer->line, "%s(%s)", class->name,
                      class->states.items[object->initial_state].name);
        end_line(printer, ITEM_COLUMN);
    }
}

/* The left side of a link, which is short where both sides have the same name. */
static void add_required(Printer *printer, const Program *program, int owner, const Link *link)
{
    const char *name = program_interface(program, owner, link->interface)->name;
    add_at(printer, ITEM_COLUMN, program->objects.items[owner].name);
    if (strcmp(name, program_interface(program, link->object, link->served_by)->name) != 0)
        buffer_format(&printer->line, ".%s", name);
}

static void print_links(Printer *printer, const Program *program)
{
    int width = 0;
    bool has_links = false;
    for (int owner = 0; owner < program->objects.count; owner++)
        LIST_FOR(const Link, link, program->objects.items[owner].links) {
            add_required(printer, program, owner, link);
            widen(&width, line_columns(printer) - ITEM_COLUMN);
            printer->line.length = 0;
            has_links = true;
        }
    buffer_add_text(printer->out, has_links ? "    links\n" : "");
    for (int owner = 0; owner < program->objects.count; owner++)
        LIST_FOR(const Link, link, program->objects.items[owner].links) {
            add_required(printer, program, owner, link);
            add_at(printer, ITEM_COLUMN + width, " <- ");
            buffer_format(&printer->line, "%s.%s", program->objects.items[link->object].name,
                          program_interface(program, link->object, link->served_by)->name);
            end_line(printer, ITEM_COLUMN);
        }
}

static void print_exposures(Printer *printer, const Program *program, bool is_private)
{
    const char *heading = is_private ? "    private\n" : "    public\n";
    for (int owner = 0; owner < program->objects.count; owner++) {
        const Object *object = &program->objects.items[owner];
        LIST_FOR(const Exposure, exposure, object->exposures) {
            if (exposure->is_private != is_private)
                continue;
            buffer_format(printer->out, "%s%*s%s.%s\n", heading, ITEM_COLUMN, "", object->name,
                          program_interface(program, owner, exposure->interface)->name);
            heading = "";
        }
    }
}

void print_program(Buffer *out, const Program *program)
{
    Arena arena = {0};
    Program printable = printable_program(&arena, program);
    Printer printer = {.out = out};
    printer.phrase = (Phrase){.out = &printer.line, .folds = true, .program = &printable};

    if (printable.raw)
        buffer_add_text(out, "// Run this with --raw: its output is the values that it emits.\n");
    buffer_format(out, "ciao %s\n", printable.name);
    print_constants(&printer, &printable);
    LIST_FOR(const Class, class, printable.classes) {
        enter_class(&arena, &printer.phrase, class);
        print_class(&printer, class);
    }
    if (printable.objects.count > 0) {
        buffer_add_text(out, "\n  scheme\n");
        print_objects(&printer, &printable);
        print_links(&printer, &printable);
        print_exposures(&printer, &printable, false);
        print_exposures(&printer, &printable, true);
    }
    buffer_add_text(out, ".\n");
    buffer_free(&printer.line);
    arena_free(&arena);
}
