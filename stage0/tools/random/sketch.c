/* sketch.c - the interfaces of random classes. */
#include "stage0/tools/random/generator.h"

static Member new_interface(Generator *generator, char initial, MemberList siblings)
{
    Member member = {.name = arena_format(generator->arena, "%c%d", initial, siblings.count),
                     .rank = siblings.count};
    member.type = dice_one_in(generator, 3) ? TYPE_BOOLEAN : dice_type(generator);
    if (!dice_one_in(generator, 3))
        member.arity = dice_between(generator, 1, generator->is_small ? 1 : MAX_RANDOM_ARITY);
    for (int i = 0; i < member.arity; i++)
        member.parameters[i] = dice_type(generator);
    return member;
}

/* Gives `member` types that fit those of `server`, often only by a conversion. */
static void shape_after(Generator *generator, Member *member, const Member *server)
{
    const char *name = member->name;
    *member = *server;
    member->name = name;
    for (int i = 0; i < member->arity; i++) {
        Type *type = &member->parameters[i];
        if (*type == TYPE_REAL && dice_one_in(generator, 2))
            *type = TYPE_INTEGER;
        else if (*type == TYPE_VALUE && dice_one_in(generator, 2))
            *type = dice_value_type(generator);
        else if (dice_takes_risk(generator))
            *type = TYPE_VALUE;
    }
    if (!generator->is_small && dice_one_in(generator, 4))
        member->type = member->type == TYPE_INTEGER ? TYPE_REAL : TYPE_VALUE;
    else if (member->type == TYPE_VALUE && dice_takes_risk(generator))
        member->type = dice_value_type(generator);
}

static void add_interfaces(Generator *generator, MemberList *list, char initial, int least,
                           int most)
{
    for (int count = dice_between(generator, least, most); count > 0; count--) {
        Member member = new_interface(generator, initial, *list);
        LIST_ADD(generator->arena, *list, member);
    }
}

static const Member *any_of(Generator *generator, MemberList list)
{
    return &list.items[dice_below(generator, list.count)];
}

static void sketch_effects(Generator *generator, Sketch *class)
{
    add_interfaces(generator, &class->effects, 'f', 1, 3);
    LIST_FOR(Member, effect, class->effects) {
        const Sketch *other = &generator->classes[dice_below(generator, generator->class_count)];
        if (!dice_one_in(generator, 3))
            shape_after(generator, effect, any_of(generator, other->events));
        else
            effect->rank = MAX_RANDOM_EVENTS; /* no event serves it, so it is emitted */
    }
    if (dice_one_in(generator, 6)) /* an effect may share its name with an event */
        class->effects.items[0] = *any_of(generator, class->events);
}

/* Only an earlier class's assertion serves a condition, so links make no cycle. */
static void sketch_conditions(Generator *generator, int index)
{
    MemberList *conditions = &generator->classes[index].conditions;
    add_interfaces(generator, conditions, 'c', 0, generator->is_small ? 1 : 2);
    for (int i = 0; i < conditions->count && index > 0; i++) {
        MemberList servers = generator->classes[dice_below(generator, index)].assertions;
        if (servers.count > 0)
            shape_after(generator, &conditions->items[i], any_of(generator, servers));
    }
}

void generate_sketches(Generator *generator)
{
    bool is_small = generator->is_small;
    generator->class_count = dice_between(generator, 1, is_small ? 2 : MAX_RANDOM_CLASSES);
    for (int i = 0; i < generator->class_count; i++) {
        Sketch *class = &generator->classes[i];
        class->states = dice_between(generator, 1, 3);
        add_interfaces(generator, &class->events, 'e', 2, is_small ? 3 : MAX_RANDOM_EVENTS);
        add_interfaces(generator, &class->assertions, 'q', 0, is_small ? 2 : 4);
    }
    for (int i = 0; i < generator->class_count; i++) {
        sketch_effects(generator, &generator->classes[i]);
        sketch_conditions(generator, i);
    }
}
