#include "stage0/languages/monaco/front/system.h"

#include "stage0/languages/monaco/front/check.h"
#include "stage0/languages/monaco/front/parse.h"

System *monaco_system(Diagnostics *diagnostics, int file)
{
    int errors_before = diagnostics->errors;
    Monaco *monaco = monaco_parse(diagnostics, file);
    if (monaco == NULL || !monaco_check(diagnostics, monaco))
        return NULL;
    System *system = ARENA_NEW(diagnostics->arena, System);
    system->monaco = monaco;
    bool is_sound = monaco_run_setup(diagnostics, system) &&
                    (!monaco->has_setup || monaco_find_tree(diagnostics, system)) &&
                    monaco_order_calls(diagnostics, system);
    return is_sound && diagnostics->errors == errors_before ? system : NULL;
}
