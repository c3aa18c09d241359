#include "stage0/tools/repl/complete.h"

void complete_offer(Completion *completion, const char *choice)
{
    if (strncmp(choice, completion->word, strlen(completion->word)) == 0)
        LIST_ADD(completion->arena, completion->choices, choice);
}

static void offer_member(Completion *completion, const Object *object, const char *name,
                         const char *ending)
{
    complete_offer(completion,
                   arena_format(completion->arena, "%s.%s%s", object->name, name, ending));
}

void complete_variables(Completion *completion, const Program *program)
{
    bool has_dot = strchr(completion->word, '.') != NULL;
    LIST_FOR(const Object, object, program->objects) {
        complete_offer(completion, object->name);
        LIST_FOR(const Variable, variable, program->classes.items[object->class].variables)
            if (has_dot)
                offer_member(completion, object, variable->name, "");
    }
}

static void offer_interfaces(Completion *completion, const Program *program, bool conditions)
{
    for (int object = 0; object < program->objects.count; object++) {
        const Class *class = program_class(program, object);
        for (int i = 0; i < class->interfaces.count; i++) {
            const Interface *interface = &class->interfaces.items[i];
            const char *ending = conditions ? " " : interface->parameters.count > 0 ? "(" : "";
            if (conditions ? program_asks(program, object, i)
                           : program_may_send(program, object, i) &&
                                 !program_interface(program, object, i)->is_generated)
                offer_member(completion, &program->objects.items[object], interface->name, ending);
        }
    }
}

void complete_script_line(Completion *completion, const Program *program, const char *line)
{
    const char *first = line + strspn(line, " ");
    size_t length = strcspn(first, " ");
    bool is_answer = strncmp(first, "answer ", strlen("answer ")) == 0;
    if (first == completion->word) {
        offer_interfaces(completion, program, false);
        complete_offer(completion, "wait ");
        complete_offer(completion, "answer ");
    } else if (is_answer && first + length + strspn(first + length, " ") == completion->word) {
        offer_interfaces(completion, program, true);
    } else if (*completion->word != '\0') {
        complete_offer(completion, "true");
        complete_offer(completion, "false");
    }
}

const char *complete_common_ending(const Completion *completion)
{
    if (completion->choices.count == 0)
        return "";
    const char *first = completion->choices.items[0];
    size_t known = strlen(completion->word);
    size_t common = strlen(first);
    LIST_FOR(const char *const, choice, completion->choices) {
        size_t same = known;
        while (same < common && (*choice)[same] == first[same])
            same++;
        common = same;
    }
    while (common > known && (first[common] & 0xc0) == 0x80) /* inside a character */
        common--;
    return arena_text(completion->arena, first + known, common - known);
}
