/* class.c - the text of a random class. */
#include "stage0/tools/random/generator.h"

enum { TIMER_RANK = -1 };

static int choose_height(Generator *generator)
{
    return dice_between(generator, 0, 2);
}

/* Actions. */

static bool outranks(const Member *member, const void *rank)
{
    return member->rank > *(const int *)rank;
}

static Piece *generate_assignment(Generator *generator)
{
    Arena *arena = generator->arena;
    Type type = dice_type(generator);
    bool is_array = dice_one_in(generator, 4);
    Piece *action = piece_new(arena);
    piece_add_text(arena, action, "%s", generate_variable(generator, type, is_array).name);
    if (is_array) {
        /* An index that a run works out may be huge, and the array with it. */
        const char *risky = dice_one_in(generator, 2) ? "[$I % 300]" : "[if($B, 'R, 33554432)]";
        piece_add(arena, action,
                  generate_from(generator, dice_takes_risk(generator) ? risky : "['K]", 1));
    }
    piece_add_text(arena, action, " := ");
    piece_add(arena, action, generate_value(generator, type, choose_height(generator)));
    return action;
}

static Piece *generate_action(Generator *generator, int rank)
{
    if (dice_takes_risk(generator) && dice_one_in(generator, 3))
        return generate_from(generator, "fail($S)", 1);
    if (!generator->is_small && dice_one_in(generator, 5))
        rank = TIMER_RANK;
    const Sketch *class = generator->class;
    MemberList callees = dice_one_in(generator, 3) ? class->events : class->effects;
    const Member *callee = dice_member(generator, callees, outranks, &rank);
    if (callee == NULL || dice_one_in(generator, 3))
        return generate_assignment(generator);
    return generate_call(generator, callee, choose_height(generator));
}

/* Transitions. */

/* `target` is NONE for any state. */
static Piece *generate_branch(Generator *generator, int rank, int target)
{
    Arena *arena = generator->arena;
    Piece *branch = piece_new(arena);
    Piece *actions = piece_add(arena, branch, piece_list(arena, " / ", "; ", ""));
    for (int count = dice_between(generator, 0, 3); count > 0; count--)
        piece_add(arena, actions, generate_action(generator, rank));
    if (target == NONE)
        target = dice_below(generator, generator->class->states);
    piece_add_text(arena, branch, " -> S%d", target);
    branch->is_branch = true;
    return branch;
}

static Piece *generate_branches(Generator *generator, int rank, int target)
{
    Arena *arena = generator->arena;
    if (dice_one_in(generator, 2))
        return generate_branch(generator, rank, target);
    Piece *choice = piece_new(arena);
    piece_add_text(arena, choice, " [");
    piece_add(arena, choice, generate_value(generator, TYPE_BOOLEAN, choose_height(generator)));
    piece_add_text(arena, choice, "]");
    piece_add(arena, choice, generate_branch(generator, rank, target));
    piece_add_text(arena, choice, "\n            [else]");
    piece_add(arena, choice, generate_branch(generator, rank, NONE));
    return choice;
}

static Type choose_bound_type(Generator *generator, Type given)
{
    if (given == TYPE_VALUE)
        return dice_takes_risk(generator) ? dice_value_type(generator) : given;
    if (generator->is_small || !dice_one_in(generator, 4))
        return given;
    return given == TYPE_INTEGER && dice_one_in(generator, 2) ? TYPE_REAL : TYPE_VALUE;
}

static void add_trigger(Generator *generator, Piece *transition, const Member *event)
{
    Arena *arena = generator->arena;
    const char *names[MAX_RANDOM_ARITY];
    piece_add_text(arena, transition, "-> %s", event->name);
    for (int i = 0; i < event->arity; i++) {
        Type type = choose_bound_type(generator, event->parameters[i]);
        names[i] = generate_variable(generator, type, false).name;
        for (int k = 0; k < i; k++)
            if (names[k] == names[i])
                names[i] = generate_new_variable(generator, type, false).name;
        piece_add_text(arena, transition, "%s%s%s", i == 0 ? "(" : ", ", names[i],
                       i + 1 == event->arity ? ")" : "");
    }
}

static const char *choose_delay(Generator *generator)
{
    if (dice_takes_risk(generator))
        return dice_one_in(generator, 2) ? "-> after($I)" : "-> after(9223372036854775807 - 'P)";
    return generator->is_small || dice_one_in(generator, 2) ? "-> after('P)"
                                                            : "-> after($I % 5 + 3)";
}

/* A state's first transition leads to the next state, so each of them exists and can be reached. */
static Piece *generate_state(Generator *generator, int state)
{
    Arena *arena = generator->arena;
    const Sketch *class = generator->class;
    Piece *transitions =
        piece_list(arena, arena_format(arena, "      S%d ", state), "\n         ", "\n");
    int next = (state + 1) % class->states;
    LIST_FOR(const Member, event, class->events) {
        if (next == NONE && dice_one_in(generator, 4))
            continue;
        Piece *transition = piece_add(arena, transitions, piece_new(arena));
        add_trigger(generator, transition, event);
        piece_add(arena, transition, generate_branches(generator, event->rank, next));
        next = NONE;
    }
    if (dice_one_in(generator, 3)) {
        Piece *timer =
            piece_add(arena, transitions, generate_from(generator, choose_delay(generator), 1));
        piece_add(arena, timer, generate_branches(generator, TIMER_RANK, NONE));
    }
    return transitions;
}

/* Declarations. */

static const char *spell_type(Generator *generator, Type type)
{
    return type == TYPE_VALUE && dice_one_in(generator, 4) ? "Goods" : type_name(type);
}

static Piece *declare_interface(Generator *generator, const Member *member, bool has_result)
{
    Arena *arena = generator->arena;
    Piece *declaration = piece_new(arena);
    piece_add_text(arena, declaration, "%s", member->name);
    Piece *parameters = piece_add(arena, declaration, piece_list(arena, "(", ", ", ")"));
    for (int i = 0; i < member->arity; i++)
        piece_add_text(arena, parameters, "p%d : %s", i,
                       spell_type(generator, member->parameters[i]));
    if (has_result && member->type != TYPE_BOOLEAN)
        piece_add_text(arena, declaration, " : %s", spell_type(generator, member->type));
    return declaration;
}

static Piece *new_section(Generator *generator, const char *name)
{
    return piece_list(generator->arena, arena_format(generator->arena, "    %s\n      ", name),
                      "\n      ", "\n");
}

static Piece *declare_interfaces(Generator *generator, const char *name, MemberList members,
                                 bool have_results)
{
    Piece *section = new_section(generator, name);
    LIST_FOR(const Member, member, members)
        piece_add(generator->arena, section, declare_interface(generator, member, have_results));
    return section;
}

/* Some are too large to be copied into their callers, and become subroutines. */
static Piece *declare_assertions(Generator *generator)
{
    Arena *arena = generator->arena;
    Piece *section = new_section(generator, "assertions");
    LIST_FOR(const Member, assertion, generator->class->assertions) {
        generator->assertion = assertion;
        Piece *declaration =
            piece_add(arena, section, declare_interface(generator, assertion, true));
        int height = !generator->is_small && dice_one_in(generator, 4) ? 4 : 2;
        piece_add_text(arena, declaration, " <- ");
        piece_add(arena, declaration, generate_value(generator, assertion->type, height));
    }
    generator->assertion = NULL;
    return section;
}

static Piece *generate_initial_value(Generator *generator, const Member *variable)
{
    Arena *arena = generator->arena;
    Piece *initial = variable->is_array ? piece_list(arena, " := [", ", ", "]")
                                        : piece_list(arena, " := ", "", "");
    int count = variable->is_array ? dice_between(generator, 1, generator->is_small ? 2 : 4) : 1;
    if (variable->type == TYPE_VALUE ? dice_one_in(generator, 4) : dice_takes_risk(generator))
        count = 0;
    for (; count > 0; count--)
        piece_add_text(arena, initial, "%s", dice_datum(generator, variable->type));
    return initial;
}

static Piece *declare_variables(Generator *generator)
{
    Arena *arena = generator->arena;
    Piece *section = new_section(generator, "variables");
    LIST_FOR(const Member, variable, generator->class->variables) {
        Piece *declaration = piece_add(arena, section, piece_new(arena));
        piece_add_text(arena, declaration, "%s : %s%s", variable->name,
                       variable->is_array ? "array of " : "",
                       spell_type(generator, variable->type));
        piece_add(arena, declaration, generate_initial_value(generator, variable));
    }
    return section;
}

Piece *generate_class(Generator *generator, int index)
{
    Arena *arena = generator->arena;
    Sketch *class = generator->class = &generator->classes[index];
    Piece *text = piece_new(arena);
    piece_add_text(arena, text, "  class C%d\n", index);
    piece_add(arena, text, declare_interfaces(generator, "events", class->events, false));
    piece_add(arena, text, declare_interfaces(generator, "effects", class->effects, false));
    piece_add(arena, text, declare_interfaces(generator, "conditions", class->conditions, true));
    piece_add(arena, text, declare_assertions(generator));
    Piece *states = piece_list(arena, "    states\n", "", "");
    for (int state = 0; state < class->states; state++)
        piece_add(arena, states, generate_state(generator, state));
    piece_add(arena, text, declare_variables(generator));
    piece_add(arena, text, states);
    return text;
}
