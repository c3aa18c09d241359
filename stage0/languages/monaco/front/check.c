/* The declarations of a program, and the order of the checks: names may be used before they are
 * declared, so all are declared first. */
#include "stage0/front/source/suggest.h"
#include "stage0/languages/monaco/front/checker.h"
#include "stage0/languages/monaco/front/limits.h"

static void declare_components(MonacoChecker *checker)
{
    Component **all = checker->monaco->components.items;
    for (int i = 0; i < checker->monaco->components.count; i++) {
        Name name = all[i]->name;
        all[i]->index = i;
        monaco_check_spelling(checker, name);
        int other = table_find(&checker->component_indices, name.text);
        if (other != NONE)
            monaco_report_twice(checker, name, all[other]->name.position);
        else
            table_set(checker->arena, &checker->component_indices, name.text, i);
    }
}

/* The interface or the component of that name, or NULL after reporting. */
static const Component *find_type(MonacoChecker *checker, Name name, bool wants_interface)
{
    const Monaco *monaco = checker->monaco;
    const char *wanted = wants_interface ? "interface" : "component";
    int index = table_find(&checker->component_indices, name.text);
    if (index != NONE) {
        const Component *found = monaco->components.items[index];
        if ((found->kind == COMPONENT_INTERFACE) == wants_interface)
            return found;
        diagnostics_error(checker->diagnostics, name.position, "'%s' is %s, but %s is needed here",
                          name.text, wants_interface ? "a component" : "an interface",
                          monaco_article(checker, wanted));
    } else if (!diagnostics_full(checker->diagnostics)) {
        diagnostics_error(checker->diagnostics, name.position, "there is no %s '%s'", wanted,
                          name.text);
        Suggestion suggestion = {.written = name.text};
        LIST_FOR(Component *const, other, monaco->components)
            if (((*other)->kind == COMPONENT_INTERFACE) == wants_interface)
                suggest_offer(&suggestion, (*other)->name.text, (*other)->name.position);
        suggest_note(&suggestion, checker->diagnostics, name.position);
    }
    return NULL;
}

static void declare_own(MonacoChecker *checker, Component *component, Declaration symbol)
{
    const Component *interface = component->interface;
    const Declaration *input = interface ? monaco_find(&interface->names, symbol.name.text) : NULL;
    if (input != NULL && input->datum != NULL) {
        diagnostics_error(checker->diagnostics, symbol.name.position,
                          "'%s' would hide an input of '%s'", symbol.name.text,
                          interface->name.text);
        diagnostics_note(checker->diagnostics, input->name.position, "that is declared here");
    }
    monaco_declare(checker, &component->names, symbol);
}

static void declare_parts(MonacoChecker *checker, Component *component)
{
    bool is_setup = component == &checker->monaco->setup;
    LIST_FOR(Part, part, component->parts) {
        part->component = find_type(checker, part->type, !is_setup);
        part->first = component->elements;
        declare_own(checker, component, (Declaration){part->name, .part = part});
        if (component->elements > MAX_INSTANCES)
            continue;
        component->elements += part->count;
        if (component->elements > MAX_INSTANCES)
            diagnostics_error(checker->diagnostics, part->name.position,
                              "with '%s', %s is over the limit of %d %s", part->name.text,
                              component->name.text, MAX_INSTANCES,
                              is_setup ? "instances" : "slots");
    }
}

static void declare_names(MonacoChecker *checker, Component *component)
{
    LIST_FOR(Datum *, datum, component->data) {
        monaco_add_cells(checker, component, *datum);
        declare_own(checker, component, (Declaration){(*datum)->name, .datum = *datum});
    }
    declare_parts(checker, component);
    for (int i = 0; i < component->members.count; i++) {
        Member *member = component->members.items[i];
        member->index = i;
        if (member->kind != MEMBER_BINDING)
            declare_own(checker, component, (Declaration){member->name, .member = member});
    }
}

/* The hardware has the members of its interface, which must be such as hardware can have. */
static void declare_native(MonacoChecker *checker, Component *native)
{
    const Component *interface = native->interface;
    native->members = interface->members;
    native->names = interface->names;
    if (table_find(&checker->native_interfaces, interface->name.text) != NONE)
        return;
    table_set(checker->arena, &checker->native_interfaces, interface->name.text, interface->index);
    LIST_FOR(const Declaration, symbol, interface->names.symbols) {
        const Member *head = symbol->member;
        if (diagnostics_full(checker->diagnostics))
            return;
        if (head != NULL && head->kind != MEMBER_ROUTINE &&
            (head->kind == MEMBER_ACTION || head->formals.count == 0))
            continue;
        diagnostics_error(checker->diagnostics, native->name.position,
                          "native '%s' may have only actions, and functions without formals, but "
                          "'%s' of '%s' is %s%s",
                          native->name.text, symbol->name.text, interface->name.text,
                          monaco_describe(checker, symbol),
                          head != NULL && head->kind == MEMBER_FUNCTION ? " with formals" : "");
        diagnostics_note(checker->diagnostics, symbol->name.position, "it is declared here");
    }
}

static bool heads_agree(const Member *first, const Member *second)
{
    if (first->kind != second->kind || first->result != second->result ||
        first->formals.count != second->formals.count)
        return false;
    for (int i = 0; i < first->formals.count; i++)
        if (first->formals.items[i]->type != second->formals.items[i]->type)
            return false;
    return true;
}

static void check_implementation(MonacoChecker *checker, const Component *component)
{
    const Component *interface = component->interface;
    for (int i = 0; i < interface->members.count && !diagnostics_full(checker->diagnostics); i++) {
        const Member *head = interface->members.items[i];
        const Declaration *own = monaco_find(&component->names, head->name.text);
        if (own != NULL && own->member != NULL && heads_agree(own->member, head))
            continue;
        Buffer wanted = {0};
        monaco_print_head(&wanted, head);
        if (own == NULL)
            diagnostics_error(checker->diagnostics, component->name.position,
                              "component '%s' lacks the %s '%s' of its interface '%s'",
                              component->name.text, monaco_member_word(head->kind),
                              buffer_text(&wanted), interface->name.text);
        else
            diagnostics_error(checker->diagnostics, own->name.position,
                              "'%s' differs from the %s '%s' of the interface '%s'",
                              head->name.text, monaco_member_word(head->kind), buffer_text(&wanted),
                              interface->name.text);
        diagnostics_note(checker->diagnostics, head->name.position, "that is declared here");
        buffer_free(&wanted);
    }
}

static void declare_component(MonacoChecker *checker, Component *component)
{
    if (component->implements.text != NULL)
        component->interface = find_type(checker, component->implements, true);
    if (component->kind == COMPONENT_PLAIN)
        declare_names(checker, component);
    if (component->interface != NULL && component->kind == COMPONENT_NATIVE)
        declare_native(checker, component);
    else if (component->interface != NULL)
        check_implementation(checker, component);
}

/* Bindings. */

/* Finds the input that a binding is for, and enters it in `bound` as "slot.input". */
static void resolve_binding(MonacoChecker *checker, Member *binding, Table *bound)
{
    const Declaration *slot = monaco_look_up(checker, binding->slot);
    if (slot != NULL && slot->part == NULL)
        diagnostics_error(checker->diagnostics, binding->slot.position, "'%s' is %s, not a slot",
                          binding->slot.text, monaco_describe(checker, slot));
    if (slot == NULL || slot->part == NULL || slot->part->component == NULL)
        return;
    const Declaration *input =
        monaco_look_in(checker, slot->part->component, binding->name, "input");
    if (input != NULL && input->datum == NULL)
        diagnostics_error(checker->diagnostics, binding->name.position, "'%s' is %s, not an input",
                          binding->name.text, monaco_describe(checker, input));
    if (input == NULL || input->datum == NULL)
        return;
    binding->result = input->datum->type;
    const char *key = arena_format(checker->arena, "%s.%s", binding->slot.text, binding->name.text);
    int other = table_find(bound, key);
    if (other == NONE) {
        table_set(checker->arena, bound, key, binding->index);
        return;
    }
    diagnostics_error(checker->diagnostics, binding->name.position, "'%s' is bound twice", key);
    diagnostics_note(checker->diagnostics, checker->component->members.items[other]->name.position,
                     "the first binding is here");
}

static void attach_bindings(MonacoChecker *checker, Part *slot, const Table *bound)
{
    DatumList inputs = slot->component->data;
    for (int i = 0; i < inputs.count && !diagnostics_full(checker->diagnostics); i++) {
        const char *input = inputs.items[i]->name.text;
        int index =
            table_find(bound, arena_format(checker->arena, "%s.%s", slot->name.text, input));
        if (index != NONE)
            LIST_ADD(checker->arena, slot->bindings, checker->component->members.items[index]);
        else
            diagnostics_error(checker->diagnostics, slot->name.position,
                              "the input '%s' of slot '%s' has no binding; under BINDINGS, write "
                              "'%s.%s := ...;'",
                              input, slot->name.text, slot->name.text, input);
    }
}

static void enter(MonacoChecker *checker, Component *component)
{
    checker->component = component;
    checker->member = NULL;
    checker->locals = (Symbols){0};
    checker->unknown = (Table){0};
}

static void check_bindings(MonacoChecker *checker, Component *component)
{
    Table bound = {0};
    enter(checker, component);
    LIST_FOR(Member *, member, component->members)
        if ((*member)->kind == MEMBER_BINDING)
            resolve_binding(checker, *member, &bound);
    LIST_FOR(Part, slot, component->parts)
        if (slot->component != NULL)
            attach_bindings(checker, slot, &bound);
}

/* Initial values and bodies. */

static void check_initial_values(MonacoChecker *checker, DatumList data)
{
    for (int i = 0; i < data.count; i++) {
        Datum *datum = data.items[i];
        int names_read = checker->names_read;
        checker->reading = datum->kind == DATUM_PARAMETER ? READS_NOTHING : READS_PARAMETERS;
        const char *what = arena_format(checker->arena, "the value of '%.64s'", datum->name.text);
        bool is_sound = true;
        LIST_FOR(Term *, initial, datum->initial) {
            monaco_check_value(checker, *initial, datum->type, what);
            is_sound = is_sound && (*initial)->type != TYPE_UNSET;
        }
        datum->is_constant = is_sound && checker->names_read == names_read;
        if (datum->lists_initial && !datum->is_array)
            diagnostics_error(checker->diagnostics, datum->name.position,
                              "'%s' is not an array, so it takes no list; an array is declared as "
                              "'%s : %s[%d]'",
                              datum->name.text, datum->name.text, monaco_type_name(datum->type),
                              datum->initial.count);
        else if (datum->initial.count > datum->count)
            diagnostics_error(checker->diagnostics, datum->initial.items[datum->count]->position,
                              "this is one value too many for the array '%s'", datum->name.text);
    }
}

static void check_member(MonacoChecker *checker, Member *member)
{
    checker->member = member;
    checker->locals = (Symbols){0};
    LIST_FOR(Datum *, formal, member->formals)
        monaco_declare_local(checker, *formal);
    LIST_FOR(Datum *, local, member->locals)
        monaco_declare_local(checker, *local);
    check_initial_values(checker, member->locals);
    checker->reading = checker->component == &checker->monaco->setup ? READS_COUNTERS : READS_ALL;
    if (member->block != NULL)
        monaco_check_body(checker);
}

static void check_members(MonacoChecker *checker, Component *component)
{
    enter(checker, component);
    check_initial_values(checker, component->data);
    LIST_FOR(Member *, member, component->members)
        check_member(checker, *member);
}

bool monaco_check(Diagnostics *diagnostics, Monaco *monaco)
{
    MonacoChecker checker = {
        .diagnostics = diagnostics, .arena = diagnostics->arena, .monaco = monaco};
    int errors_before = diagnostics->errors;
    declare_components(&checker);
    LIST_FOR(Component *, each, monaco->components)
        if ((*each)->kind == COMPONENT_INTERFACE)
            declare_names(&checker, *each);
    LIST_FOR(Component *, each, monaco->components)
        if ((*each)->kind != COMPONENT_INTERFACE)
            declare_component(&checker, *each);
    LIST_FOR(Component *, each, monaco->components)
        if ((*each)->kind == COMPONENT_PLAIN)
            check_bindings(&checker, *each);
    declare_parts(&checker, &monaco->setup);
    check_members(&checker, &monaco->setup);
    bool can_set_up = diagnostics->errors == errors_before;

    LIST_FOR(Component *, each, monaco->components)
        if ((*each)->kind != COMPONENT_NATIVE)
            check_members(&checker, *each);
    return can_set_up;
}
