/* random.c - a random program's constants and scheme, and its script. */
#include <inttypes.h>

#include "stage0/tools/random/generator.h"

/* An interface of an object. */
typedef struct {
    int object;
    const Member *member;
} Port;

typedef LIST(Port) PortList;

typedef struct {
    IndexList classes; /* by object */
    PortList inputs;   /* the events that the environment may send */
    PortList asks;     /* the conditions that it answers */
} Scheme;

static Piece *generate_constants(Generator *generator)
{
    Arena *arena = generator->arena;
    Piece *constants = piece_list(arena, "  constants\n    ", "\n    ", "\n");
    for (int i = 0, count = dice_between(generator, 0, 2); i < count; i++) {
        Member constant = {.name = arena_format(arena, "K%d", i),
                           .type = dice_value_type(generator)};
        piece_add_text(arena, constants, "%s = %s", constant.name,
                       dice_literal(generator, constant.type));
        LIST_ADD(arena, generator->constants, constant);
    }
    return constants;
}

/* The scheme. */

static Piece *generate_objects(Generator *generator, Scheme *scheme)
{
    Arena *arena = generator->arena;
    Piece *objects = piece_list(arena, "  scheme\n    objects\n      ", "\n      ", "\n");
    int count = generator->class_count + dice_between(generator, 0, generator->is_small ? 1 : 2);
    for (int i = 0; i < count; i++) {
        int class = i < generator->class_count ? i : dice_below(generator, generator->class_count);
        LIST_ADD(arena, scheme->classes, class);
        piece_add_text(arena, objects, "o%d = new C%d(S%d)", i, class,
                       dice_below(generator, generator->classes[class].states));
    }
    return objects;
}

/* A place of the type Value hides what it holds, so passing that on may fault. */
static bool passes(Generator *generator, Type given, Type place)
{
    return type_fits(given, place) &&
           (given != TYPE_VALUE || place == TYPE_VALUE || generator->risk > 0);
}

static bool takes_arguments_of(Generator *generator, const Member *server, const Member *client)
{
    for (int i = 0; i < client->arity && server->arity == client->arity; i++)
        if (!passes(generator, client->parameters[i], server->parameters[i]))
            return false;
    return server->arity == client->arity;
}

static void add_link(Generator *generator, Piece *links, Port client, Port server)
{
    bool is_short = strcmp(client.member->name, server.member->name) == 0;
    piece_add_text(generator->arena, links, "o%d%s%s <- o%d.%s", client.object, is_short ? "" : ".",
                   is_short ? "" : client.member->name, server.object, server.member->name);
}

/* Links an effect or an event to each event that fits it, one time in `rarity`. */
static void link_sends(Generator *generator, const Scheme *scheme, Piece *links, Port client,
                       int rarity)
{
    for (int object = 0; object < scheme->classes.count; object++)
        LIST_FOR(const Member, event, generator->classes[scheme->classes.items[object]].events)
            if (event->rank >= client.member->rank &&
                takes_arguments_of(generator, event, client.member) &&
                dice_one_in(generator, rarity))
                add_link(generator, links, client, (Port){object, event});
}

static void link_condition(Generator *generator, Scheme *scheme, Piece *links, Port client)
{
    for (int object = 0; object < scheme->classes.count; object++) {
        int class = scheme->classes.items[object];
        if (class >= scheme->classes.items[client.object])
            continue;
        LIST_FOR(const Member, assertion, generator->classes[class].assertions) {
            if (takes_arguments_of(generator, assertion, client.member) &&
                passes(generator, assertion->type, client.member->type) &&
                !dice_one_in(generator, 5)) {
                add_link(generator, links, client, (Port){object, assertion});
                return;
            }
        }
    }
    LIST_ADD(generator->arena, scheme->asks, client);
}

static Piece *generate_links(Generator *generator, Scheme *scheme)
{
    Piece *links = piece_list(generator->arena, "    links\n      ", "\n      ", "\n");
    for (int object = 0; object < scheme->classes.count; object++) {
        const Sketch *class = &generator->classes[scheme->classes.items[object]];
        LIST_FOR(const Member, effect, class->effects)
            link_sends(generator, scheme, links, (Port){object, effect}, 2);
        LIST_FOR(const Member, event, class->events)
            link_sends(generator, scheme, links, (Port){object, event}, 12);
        LIST_FOR(const Member, condition, class->conditions)
            link_condition(generator, scheme, links, (Port){object, condition});
    }
    return links;
}

static Piece *generate_exposures(Generator *generator, Scheme *scheme)
{
    Arena *arena = generator->arena;
    bool is_listed = generator->is_small || dice_one_in(generator, 3);
    bool is_private = !generator->is_small && dice_one_in(generator, 4);
    Piece *list = piece_list(arena, is_private ? "    private " : "    public ", "  ", "\n");
    list->is_optional = true;
    for (int object = 0; object < scheme->classes.count; object++) {
        LIST_FOR(const Member, event, generator->classes[scheme->classes.items[object]].events) {
            if (is_listed && scheme->inputs.count > 0 && dice_one_in(generator, 2))
                continue;
            LIST_ADD(arena, scheme->inputs, (Port){object, event});
            if (is_listed)
                piece_add_text(arena, list, "o%d.%s", object, event->name);
        }
    }
    return list;
}

/* The script. */

static Piece *generate_answer(Generator *generator, Port condition)
{
    Arena *arena = generator->arena;
    const char *opening =
        arena_format(arena, "answer o%d.%s ", condition.object, condition.member->name);
    Piece *line = piece_list(arena, opening, ", ", "\n");
    for (int count = dice_between(generator, 1, 4); count > 0; count--)
        piece_add_text(arena, line, "%s", dice_datum(generator, condition.member->type));
    return line;
}

static Piece *generate_input(Generator *generator, Port event)
{
    Arena *arena = generator->arena;
    Piece *line = piece_new(arena);
    piece_add_text(arena, line, "o%d.%s", event.object, event.member->name);
    Piece *arguments = piece_add(arena, line, piece_list(arena, "(", ", ", ")"));
    for (int i = 0; i < event.member->arity; i++)
        piece_add_text(arena, arguments, "%s", dice_datum(generator, event.member->parameters[i]));
    piece_add_text(arena, line, "\n");
    return line;
}

static Port any_port(Generator *generator, PortList ports)
{
    return ports.items[dice_below(generator, ports.count)];
}

static Piece *generate_script(Generator *generator, const Scheme *scheme)
{
    Arena *arena = generator->arena;
    Piece *script = piece_list(arena, "", "", "");
    LIST_FOR(const Port, condition, scheme->asks)
        if (!dice_takes_risk(generator))
            piece_add(arena, script, generate_answer(generator, *condition));
    for (int count = dice_between(generator, 4, 14); count > 0; count--) {
        if (scheme->inputs.count == 0 || dice_one_in(generator, 5))
            piece_add_text(arena, script, "wait %d\n", dice_below(generator, 7));
        else if (scheme->asks.count > 0 && dice_one_in(generator, 10))
            piece_add(arena, script, generate_answer(generator, any_port(generator, scheme->asks)));
        else
            piece_add(arena, script,
                      generate_input(generator, any_port(generator, scheme->inputs)));
    }
    return script;
}

Specimen random_specimen(Arena *arena, int64_t seed, RandomSize size)
{
    /* A fault ends a run, so most programs must take few risks to get anywhere. */
    static const int risks[] = {0, 100, 25, 6};
    Generator generator = {.arena = arena,
                           .dice = (uint64_t)seed,
                           .is_small = size == RANDOM_SMALL,
                           .has_text_forms = size == RANDOM_FULL};
    if (size != RANDOM_SMALL)
        generator.risk = risks[dice_below(&generator, COUNT_OF(risks))];

    Piece *program = piece_new(arena);
    piece_add_text(arena, program, "ciao Random%" PRIu64 "\n", (uint64_t)seed);
    piece_add(arena, program, generate_constants(&generator));
    generate_sketches(&generator);
    for (int i = 0; i < generator.class_count; i++)
        piece_add(arena, program, generate_class(&generator, i))->is_optional = true;
    Scheme scheme = {0};
    piece_add(arena, program, generate_objects(&generator, &scheme));
    piece_add(arena, program, generate_links(&generator, &scheme));
    piece_add(arena, program, generate_exposures(&generator, &scheme));
    piece_add_text(arena, program, ".\n");

    Piece *script = generate_script(&generator, &scheme);
    return (Specimen){seed, program, script, dice_between(&generator, 20, 60)};
}
