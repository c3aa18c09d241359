/* SETUP's `instance.name := ...`, which sets a parameter or fills a slot. */
#include "stage0/languages/monaco/front/checker.h"

static void check_plug(MonacoChecker *checker, Term *target, const Part *slot, Term *plug)
{
    monaco_check_index(checker, target, slot);
    if (plug->kind != MONACO_NAME) {
        diagnostics_error(checker->diagnostics, plug->position,
                          "'%s' is a slot, so it takes an instance", target->name);
        return;
    }
    const Part *instance = monaco_check_place(checker, plug);
    if (instance == NULL || slot->component == NULL)
        return;
    const Component *component = instance->component;
    bool is_unknown = component->implements.text != NULL && component->interface == NULL;
    if (component->interface != slot->component && !is_unknown)
        diagnostics_error(checker->diagnostics, plug->position,
                          "'%s' does not fit the slot '%s': its component '%s' does not implement "
                          "'%s'",
                          plug->name, target->name, component->name.text,
                          slot->component->name.text);
}

void monaco_check_setting(MonacoChecker *checker, MonacoStatement *setting)
{
    Term *target = setting->target;
    const Part *instance = monaco_check_place(checker, target->place);
    if (instance == NULL)
        return;
    const Declaration *symbol =
        monaco_look_in(checker, instance->component, monaco_name_of(target), "parameter or slot");
    if (symbol == NULL)
        return;
    if (symbol->part != NULL) {
        check_plug(checker, target, symbol->part, setting->term);
    } else if (symbol->datum == NULL || symbol->datum->kind != DATUM_PARAMETER) {
        diagnostics_error(checker->diagnostics, target->position,
                          "'%s' is %s: SETUP sets only parameters and slots", target->name,
                          monaco_describe(checker, symbol));
    } else if (monaco_check_element(checker, target, symbol->datum)) {
        monaco_check_value(checker, setting->term, symbol->datum->type,
                           arena_format(checker->arena, "the parameter '%.64s'", target->name));
    }
}
