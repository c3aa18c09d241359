/* dice.c - random numbers, types and literals. */
#include "stage0/tools/random/generator.h"

#define PICK(generator, table) ((table)[dice_below((generator), COUNT_OF(table))])

/* SplitMix64, for which seeds that follow one another are as good as any. */
static uint64_t roll(Generator *generator)
{
    uint64_t bits = generator->dice += 0x9e3779b97f4a7c15U;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return bits ^ bits >> 31;
}

int dice_below(Generator *generator, int count)
{
    return (int)(roll(generator) % (uint64_t)count);
}

int dice_between(Generator *generator, int least, int most)
{
    return least + dice_below(generator, most - least + 1);
}

bool dice_one_in(Generator *generator, int count)
{
    return dice_below(generator, count) == 0;
}

bool dice_takes_risk(Generator *generator)
{
    return generator->risk > 0 && dice_one_in(generator, generator->risk);
}

Type dice_value_type(Generator *generator)
{
    static const Type small[] = {TYPE_INTEGER, TYPE_BOOLEAN};
    static const Type all[] = {TYPE_INTEGER, TYPE_INTEGER, TYPE_REAL, TYPE_BOOLEAN, TYPE_STRING};
    return generator->is_small ? PICK(generator, small) : PICK(generator, all);
}

Type dice_type(Generator *generator)
{
    return !generator->is_small && dice_one_in(generator, 5) ? TYPE_VALUE
                                                             : dice_value_type(generator);
}

static const char *dice_integer(Generator *generator)
{
    static const char *const small[] = {"0", "1", "2"};
    static const char *const plain[] = {"0", "1", "2", "3", "5", "7", "12", "100", "-1", "-4"};
    static const char *const edges[] = {
        "9223372036854775807",
        "-9223372036854775808",
        "9223372036854775806",
        "-9223372036854775807",
        "4611686018427387904",
        "-4611686018427387904",
        "3037000500",
        "-3037000500",
        "9007199254740993",
        "4294967296",
        "255",
        "256",
    };
    if (generator->is_small)
        return PICK(generator, small);
    return dice_takes_risk(generator) ? PICK(generator, edges) : PICK(generator, plain);
}

static const char *dice_real(Generator *generator)
{
    static const char *const plain[] = {"0.0", "1.0",    "0.5",  "2.5",  "-1.5",
                                        "0.1", "2.0e-3", "-0.0", "3.75", "100.0"};
    static const char *const edges[] = {
        "1.7976931348623157e308", "-1.0e308",           "5.0e-324", "9223372036854775808.0",
        "-9223372036854775808.0", "9007199254740992.0", "1.0e15",   "0.30000000000000004",
    };
    return dice_takes_risk(generator) ? PICK(generator, edges) : PICK(generator, plain);
}

const char *dice_literal(Generator *generator, Type type)
{
    static const char *const booleans[] = {"true", "false"};
    static const char *const strings[] = {
        "\"\"",        "\"a\"",     "\"ab\"",    "\"b\"",         "\"two words\"",
        "\"Integer\"", "\"12\"",    "\"да\"",    "\"\\\"q\\\\\"", "\"\\n\\t\"",
        "\"a\\x00b\"", "\"\\xff\"", "\"\\x7f\"", "\"?\"",         "\"*/ %s ?\?/\"",
    };
    switch (type == TYPE_VALUE ? dice_value_type(generator) : type) {
    case TYPE_INTEGER:
        return dice_integer(generator);
    case TYPE_REAL:
        return dice_one_in(generator, 8) ? dice_integer(generator) : dice_real(generator);
    case TYPE_BOOLEAN:
        return PICK(generator, booleans);
    default:
        return PICK(generator, strings);
    }
}

const char *dice_datum(Generator *generator, Type type)
{
    return dice_takes_risk(generator) && dice_one_in(generator, 8) ? "?"
                                                                   : dice_literal(generator, type);
}

const Member *dice_member(Generator *generator, MemberList members,
                          bool (*fits)(const Member *member, const void *wanted),
                          const void *wanted)
{
    const Member *chosen = NULL;
    int seen = 0;
    LIST_FOR(const Member, member, members)
        if (fits(member, wanted) && dice_one_in(generator, ++seen))
            chosen = member;
    return chosen;
}
