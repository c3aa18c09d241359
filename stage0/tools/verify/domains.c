#include "stage0/tools/verify/domains.h"

#include "stage0/tools/verify/origin.h"

typedef struct {
    Domains *domains;
    Arena *arena;
    const Program *program;
} Builder;

static Domain *find_domain(const Domains *domains, const char *name)
{
    int index = table_find(&domains->names, name);
    return index == NONE ? NULL : &domains->lists.items[index];
}

static Domain *add_domain(Domains *domains, Arena *arena, Domain domain)
{
    table_set(arena, &domains->names, domain.name, domains->lists.count);
    LIST_ADD(arena, domains->lists, domain);
    return &domains->lists.items[domains->lists.count - 1];
}

/* Those of `values` that fit a place of this type, converted, and each once. */
static ValueList fitting(Arena *arena, ValueList values, Type type)
{
    ValueList fit = {0};
    Table seen = {0};
    Buffer text = {0};
    for (int i = 0; i < values.count; i++) {
        Value value = values.items[i];
        if (value_convert(&value, type) != FAULT_NONE)
            continue;
        text.length = 0;
        value_print(&text, value);
        if (table_find(&seen, buffer_text(&text)) != NONE)
            continue;
        table_set(arena, &seen, arena_text(arena, text.bytes, text.length), i);
        LIST_ADD(arena, fit, value);
    }
    buffer_free(&text);
    return fit;
}

/* Reading a line. */

/* Sets a bit for the type of each place of OBJECT.NAME that the environment fills. */
static bool find_places(Inspector *inspector, Name owner, Name name, unsigned *types)
{
    int object = inspector_find_object(inspector, owner);
    if (object == NONE)
        return false;
    const Program *program = inspector->names.program;
    const Class *class = program_class(program, object);
    int event = names_interface(&inspector->names, object, INTERFACE_EVENT, name.text);
    int condition = names_interface(&inspector->names, object, INTERFACE_CONDITION, name.text);
    if (event != NONE)
        LIST_FOR(const Parameter, parameter, class->interfaces.items[event].parameters)
            *types |= 1U << parameter->type;
    if (condition != NONE)
        *types |= 1U << class->interfaces.items[condition].result;

    if (event == NONE && condition == NONE) {
        inspector_report_no_input(inspector, object, name);
    } else if (*types == 0) {
        diagnostics_error(inspector->scope.diagnostics, name.position,
                          "event '%s' has no parameters to give values to", name.text);
    }
    return *types != 0;
}

/* TYPE or OBJECT.INTERFACE. */
static bool read_subject(Inspector *inspector, Tokens *tokens, Name *subject, unsigned *types)
{
    Name first, second;
    if (!tokens_name(tokens, "a type or OBJECT.INTERFACE", &first))
        return false;
    if (!tokens_accept(tokens, ".")) {
        *subject = first;
        *types = 1U << scope_type(&inspector->scope, first);
        return true;
    }
    if (!tokens_name(tokens, "an event or a condition", &second))
        return false;
    *subject = (Name){arena_format(inspector->scope.arena, "%s.%s", first.text, second.text),
                      tokens_span(first.position, second.position)};
    return find_places(inspector, first, second, types);
}

static bool fits_any(Type given, unsigned types)
{
    for (Type type = TYPE_INTEGER; type <= TYPE_VALUE; type++)
        if ((types & 1U << type) != 0 && type_fits(given, type))
            return true;
    return false;
}

void domains_read(Domains *domains, Inspector *inspector, Tokens *tokens)
{
    Scope *scope = &inspector->scope;
    Name subject;
    unsigned types = 0;
    SyntaxExpressionList written = {0};
    if (!read_subject(inspector, tokens, &subject, &types) || !tokens_expressions(tokens, &written))
        return;
    const Domain *earlier = find_domain(domains, subject.text);
    if (earlier != NULL) {
        scope_report_twice(scope, "the list for", subject, earlier->position);
        return;
    }

    Domain domain = {.name = subject.text, .position = subject.position};
    LIST_FOR(SyntaxExpression *, syntax, written) {
        Value value;
        if (!check_constant(scope, *syntax, TYPE_VALUE, subject.text, &value))
            return;
        if (!fits_any(value.type, types)) {
            diagnostics_error(scope->diagnostics, (*syntax)->position,
                              "this is %s, which does not fit '%s'", type_with_article(value.type),
                              subject.text);
            return;
        }
        LIST_ADD(scope->arena, domain.values, value);
    }
    add_domain(domains, scope->arena, domain);
}

/* Giving each place its list. */

static Domain assumed_domain(Arena *arena, const char *name, Type type)
{
    Domain domain = {.name = name, .is_assumed = true};
    for (int i = 0; i < 2; i++)
        LIST_ADD(arena, domain.values,
                 type == TYPE_BOOLEAN  ? value_boolean(i == 1)
                 : type == TYPE_STRING ? value_string(string_new(arena, &"ab"[i], 1))
                                       : value_integer(i));
    return domain;
}

/* `alias` is the name that the program gave a Value, or NULL. */
static Domain *domain_of_type(Builder builder, Type type, const char *alias)
{
    Domain *domain = alias != NULL ? find_domain(builder.domains, alias) : NULL;
    if (domain == NULL)
        domain = find_domain(builder.domains, type_name(type));
    if (domain != NULL)
        return domain;
    return add_domain(builder.domains, builder.arena,
                      assumed_domain(builder.arena, type_name(type), type));
}

/* The values of the interface's own list that fit the place, or else those of its type. */
static ValueList values_for(Builder builder, int object, const Interface *interface, Type type,
                            const char *alias)
{
    const char *owner = builder.program->objects.items[object].name;
    Domain *domain =
        find_domain(builder.domains, arena_format(builder.arena, "%s.%s", owner, interface->name));
    if (domain == NULL || fitting(builder.arena, domain->values, type).count == 0)
        domain = domain_of_type(builder, type, alias);
    domain->is_used = true;
    return fitting(builder.arena, domain->values, type);
}

static void add_input(Builder builder, int object, int event)
{
    const Interface *interface = program_interface(builder.program, object, event);
    InputEvent input = {object, event, interface->parameters.count,
                        ARENA_ARRAY(builder.arena, ValueList, interface->parameters.count)};
    for (int i = 0; i < input.arity; i++) {
        const Parameter *parameter = &interface->parameters.items[i];
        input.arguments[i] =
            values_for(builder, object, interface, parameter->type, parameter->type_alias);
    }
    LIST_ADD(builder.arena, builder.domains->inputs, input);
}

static void add_answers(Builder builder, int object, int condition)
{
    const Class *class = program_class(builder.program, object);
    const Interface *interface = &class->interfaces.items[condition];
    ValueList **answers = &builder.domains->answers[object];
    if (*answers == NULL)
        *answers = ARENA_ARRAY(builder.arena, ValueList, class->interfaces.count);
    (*answers)[condition] =
        values_for(builder, object, interface, interface->result, interface->result_alias);
}

static bool has_timer(const Class *class)
{
    LIST_FOR(const State, state, class->states)
        if (state_timer(state) != NULL)
            return true;
    return false;
}

void domains_finish(Domains *domains, Diagnostics *diagnostics, const Program *program)
{
    Builder builder = {domains, diagnostics->arena, program};
    domains->answers = ARENA_ARRAY(builder.arena, ValueList *, program->objects.count);
    for (int object = 0; object < program->objects.count; object++) {
        for (int i = 0; i < program_class(program, object)->interfaces.count; i++) {
            if (origin_is_input(program, object, i))
                add_input(builder, object, i);
            else if (program_asks(program, object, i))
                add_answers(builder, object, i);
        }
        if (has_timer(program_class(program, object)))
            LIST_ADD(builder.arena, domains->timed, object);
    }
    LIST_FOR(const Domain, domain, domains->lists)
        if (!domain->is_used)
            diagnostics_warning(diagnostics, domain->position,
                                "no input or answer takes its values from the list for '%s'",
                                domain->name);
}
