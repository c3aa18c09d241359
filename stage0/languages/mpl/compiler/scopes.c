#include "stage0/languages/mpl/compiler/scopes.h"

#include "stage0/languages/mpl/compiler/declare.h"
#include "stage0/languages/mpl/compiler/store.h"

void scopes_open(Compiler *compiler, MplScope *scope)
{
    *scope = (MplScope){.outer = compiler->scope,
                        .first_local = compiler->locals.count,
                        .first_slot = compiler->slots,
                        .boxes = compiler->scope != NULL ? compiler->scope->boxes : 0};
    compiler->scope = scope;
}

static void kill_latest_box(Compiler *compiler)
{
    Flow *flow = compiler->flow;
    Lowered count = compiler_shared(compiler, SHARED_BOX_COUNT);
    Lowered dying = compiler_shared(compiler, SHARED_DYING);
    flow_increase(flow, count, -1);
    flow_assign(flow, dying, compiler_shared_at(compiler, SHARED_BOXES, count));
    Choice is_alive = flow_if(flow, compiler->deletes ? store_is_alive(compiler, dying)
                                                      : build_boolean(compiler->builder, true));
    store_kill_place(compiler, dying);
    flow_end_if(flow, is_alive);
}

/* Only a boxed variable can be seen to die. A loop keeps the code of each jump small, however many
 * variables it leaves. */
void scopes_leave_for(Compiler *compiler, const MplScope *target)
{
    Builder *builder = compiler->builder;
    int count = compiler->scope->boxes - (target != NULL ? target->boxes : 0);
    if (count == 1)
        kill_latest_box(compiler);
    if (count <= 1)
        return;
    Lowered boxes = compiler_shared(compiler, SHARED_BOX_COUNT);
    Lowered survivors = compiler_shared(compiler, SHARED_SURVIVORS);
    flow_assign(compiler->flow, survivors, build_offset(builder, boxes, -count));
    flow_pattern(compiler->flow, "Leave", "variables die");
    Loop loop =
        flow_while(compiler->flow, build_binary(builder, boxes, OPERATOR_GREATER, survivors));
    kill_latest_box(compiler);
    flow_end_while(compiler->flow, loop);
}

void scopes_close(Compiler *compiler)
{
    MplScope *scope = compiler->scope;
    scopes_leave_for(compiler, scope->outer);
    while (compiler->locals.count > scope->first_local) {
        const MplVariable *local = compiler->locals.items[--compiler->locals.count];
        table_set(compiler->arena, &compiler->local_numbers, local->name, local->hidden);
    }
    compiler->slots = scope->first_slot;
    compiler->scope = scope->outer;
}

MplVariable *scopes_find(const Compiler *compiler, const char *name)
{
    int local = table_find(&compiler->local_numbers, name);
    if (local != NONE)
        return compiler->locals.items[local];
    int rank = table_find(&compiler->globals, name);
    return rank != NONE ? compiler->declarations[rank].variable : NULL;
}

/* A function that makes calls may run again before it ends, so its variables are in its frame. All
 * others are CIAO variables, which are faster. */
static Lowered new_home(Compiler *compiler, const char *name, const MplType *type)
{
    Builder *builder = compiler->builder;
    if (compiler->function != NULL)
        name = arena_format(compiler->arena, "%.40s_%s", compiler->function->name, name);
    if (!compiler->uses_frame)
        return store_variable(compiler, name, type);
    const char *slot = build_constant(builder, name, build_integer(builder, compiler->slots++));
    Lowered index = build_binary(builder, compiler_shared(compiler, SHARED_FRAME), OPERATOR_ADD,
                                 build_name(builder, slot));
    return compiler_shared_at(compiler, SHARED_STACK, index);
}

static MplVariable *add_local(Compiler *compiler, const char *name, MplType *type)
{
    MplVariable *local = ARENA_NEW(compiler->arena, MplVariable);
    *local = (MplVariable){.name = name,
                           .type = type,
                           .is_boxed = declare_is_addressed_here(compiler, name),
                           .hidden = table_find(&compiler->local_numbers, name)};
    local->home = new_home(compiler, name, local->is_boxed ? compiler->types.integer : type);
    if (!local->is_boxed && local->home->kind == SYNTAX_NAME)
        flow_show_as(compiler->flow, local->home->name, name);
    table_set(compiler->arena, &compiler->local_numbers, name, compiler->locals.count);
    LIST_ADD(compiler->arena, compiler->locals, local);
    return local;
}

static void box(Compiler *compiler, const MplVariable *local)
{
    Lowered count = compiler_shared(compiler, SHARED_BOX_COUNT);
    store_new_place(compiler, local->home);
    flow_assign(compiler->flow, compiler_shared_at(compiler, SHARED_BOXES, count), local->home);
    flow_increase(compiler->flow, count, 1);
    compiler->scope->boxes++;
}

void scopes_declare_local(Compiler *compiler, const Construct *declaration)
{
    const char *name = construct_text(&declaration->parts[0]);
    MplType *type = compiler_named_type(compiler, &declaration->parts[1]);
    if (type == NULL)
        return;
    if (table_find(&compiler->local_numbers, name) >= compiler->scope->first_local) {
        compiler_fail(compiler, "the name '%s' is already declared in this block", name);
        return;
    }
    MplVariable *local = add_local(compiler, name, type);
    if (local->is_boxed)
        box(compiler, local);
    else
        flow_assign(compiler->flow, local->home, build_unset(compiler->builder));
}

void scopes_declare_parameter(Compiler *compiler, const char *name, MplType *type, int slot)
{
    MplExpression argument = store_read(compiler, type, store_slot(compiler, slot));
    MplVariable *local = add_local(compiler, name, type);
    if (local->is_boxed) {
        argument = store_pin(compiler, argument); /* the pointer may take its slot */
        box(compiler, local);
        store_write(compiler, store_content(compiler, local->home), argument);
    } else if (!compiler->uses_frame) {
        store_write(compiler, local->home, argument);
    }
    scopes_learn_set(compiler, local);
}

void scopes_learn_set(Compiler *compiler, MplVariable *variable)
{
    if (!variable->is_set)
        LIST_ADD(compiler->arena, compiler->known_set, variable);
    variable->is_set = true;
}

void scopes_forget_set(Compiler *compiler, int count)
{
    while (compiler->known_set.count > count)
        compiler->known_set.items[--compiler->known_set.count]->is_set = false;
}
