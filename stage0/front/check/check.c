#include "stage0/front/check/check.h"

#include "ir/program/cycle.h"
#include "stage0/front/check/checker.h"

enum { MAX_SHOWN_MEMBERS = 8 };

static void check_constants(Checker *checker)
{
    Scope *scope = &checker->scope;
    LIST_FOR(const SyntaxConstant, constant, checker->syntax->constants)
        scope_define_constant(scope, constant);
    LIST_FOR(const DefinedConstant, defined, scope->constants)
        LIST_ADD(scope->arena, checker->program->constants, defined->constant);
}

static void check_classes(Checker *checker)
{
    Scope *scope = &checker->scope;
    Program *program = checker->program;
    checker->members = ARENA_ARRAY(scope->arena, ClassNames, checker->syntax->classes.count);
    for (int i = 0; i < checker->syntax->classes.count; i++) {
        Name name = checker->syntax->classes.items[i].name;
        int earlier = scope_declare(scope, &checker->class_names, name.text, i);
        if (earlier != NONE) {
            scope_report_twice(scope, "class", name, program->classes.items[earlier].position);
            checker->has_twin_classes = true;
        }
        LIST_ADD(scope->arena, program->classes,
                 (Class){.name = name.text, .position = name.position});
        check_class(checker, i);
    }
}

static const Interface *member_interface(const Program *program, CycleMember member)
{
    return &program->classes.items[member.class].interfaces.items[member.interface];
}

static void print_member(Buffer *out, const Program *program, CycleMember member)
{
    if (member.object != NONE)
        buffer_format(out, "%s.", program->objects.items[member.object].name);
    buffer_add_text(out, member_interface(program, member)->name);
}

static void refuse_cycle(Checker *checker)
{
    /* An object of no class has no assertions, so then only the classes are searched. */
    Program program = *checker->program;
    LIST_FOR(const Object, object, checker->program->objects)
        if (object->class == NONE)
            program.objects.count = 0;
    Cycle cycle = cycle_find(checker->scope.arena, &program);
    if (cycle.count == 0)
        return;

    Buffer path = {0};
    for (int i = 0; i < cycle.count && i < MAX_SHOWN_MEMBERS; i++) {
        print_member(&path, &program, cycle.items[i]);
        buffer_add_text(&path, " <- ");
    }
    if (cycle.count > MAX_SHOWN_MEMBERS)
        buffer_add_text(&path, "... <- ");
    print_member(&path, &program, cycle.items[0]);
    const Interface *first = member_interface(&program, cycle.items[0]);
    diagnostics_error(checker->scope.diagnostics, first->position,
                      "assertion '%s' depends on itself, in the cycle %s", first->name,
                      buffer_text(&path));
    buffer_free(&path);
}

static Program *check_into(Arena *arena, Diagnostics *diagnostics, const SyntaxProgram *syntax,
                           const NameObserver *observer)
{
    int errors_before = diagnostics->errors;
    Program *program = ARENA_NEW(arena, Program);
    program->name = syntax->name.text;
    LIST_FOR(const Source, source, diagnostics->sources)
        LIST_ADD(arena, program->files, (ProgramFile){source->name, source->path, source->context});

    Checker checker = {.scope = scope_empty(diagnostics), .syntax = syntax, .program = program};
    checker.scope.arena = arena;
    checker.scope.observer = observer;
    checker.scope.is_quiet = syntax->generated;
    check_constants(&checker);
    check_classes(&checker);
    check_scheme(&checker);
    refuse_cycle(&checker);
    if (diagnostics->errors != errors_before)
        return NULL;
    if (!syntax->generated)
        check_warnings(&checker);
    return program;
}

Program *check_program(Diagnostics *diagnostics, const SyntaxProgram *syntax)
{
    return check_into(diagnostics->arena, diagnostics, syntax, NULL);
}

bool check_as_written(Diagnostics *diagnostics, SyntaxProgram *syntax)
{
    return check_observed(diagnostics, syntax, NULL);
}

/* What this check builds is as large as the real program, and of no use afterwards. */
bool check_observed(Diagnostics *diagnostics, SyntaxProgram *syntax, const NameObserver *observer)
{
    Arena scratch = {0};
    bool is_sound = check_into(&scratch, diagnostics, syntax, observer) != NULL;
    arena_free(&scratch);
    return is_sound;
}
