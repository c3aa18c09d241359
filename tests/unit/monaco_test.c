/* Monaco's static rules. Each row is a source, and the one message that it must get, or NULL if it
 * must get none. A `@` stands just before the place that the message must point at. */
#include "tests/unit/reading.h"

typedef struct {
    const char *source, *message;
} Row;

#define INTERFACES                                                                            \
    "INTERFACE ILog ACTION say(n: INT); FUNCTION level(): REAL; END ILog "                    \
    "NATIVE Log IMPLEMENTS ILog; INTERFACE IArm INPUTS goal : INT; FUNCTION gap(): INT; END " \
    "IArm COMPONENT Arm IMPLEMENTS IArm FUNCTION gap(): INT BEGIN RETURN goal; END gap END Arm "
#define ALONE " SETUP VARS c : C; BEGIN END"
#define BESIDE(units) INTERFACES units " COMPONENT C END C" ALONE
#define COMPONENT(items) INTERFACES "COMPONENT C " items " END C" ALONE
#define SPARE(items) BESIDE("COMPONENT S " items " END S")
#define SET_UP(items, instances, settings)                                                     \
    INTERFACES "COMPONENT C PARAMETERS p : INT := 1; VARS v : INT; SUBCOMPONENTS log : ILog; " \
               "ROUTINE r() BEGIN END r ACTION a(n: INT) BEGIN END a FUNCTION f(): INT BEGIN " \
               "RETURN 1; END f " items " END C SETUP VARS c : C; log : Log; " instances       \
               " BEGIN c.log := log; " settings " END"
#define ITEMS(items) SET_UP(items, "", "")
#define SETTINGS(settings) SET_UP("", "", settings)
#define ROUTINE(body) ITEMS("ROUTINE m() BEGIN " body " END m")
#define ACTION(body) ITEMS("ACTION m() BEGIN " body " END m")
#define FUNCTION(body) ITEMS("FUNCTION m(k: INT): INT BEGIN " body " END m")

static void expect_row(const Row *row)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    const char *mark = strchr(row->source, '@');
    int offset = mark == NULL ? 0 : (int)(mark - row->source);
    const char *text =
        mark ? arena_format(&arena, "%.*s%s", offset, row->source, mark + 1) : row->source;
    const Program *program = support_read(&diagnostics, "test.monaco", text);
    int column = diagnostics.messages.count > 0 ? diagnostics.messages.items[0].position.column : 0;
    const char *said = reading_messages(&diagnostics);
    cr_expect_eq(program == NULL, diagnostics.errors > 0, "%s", text);
    cr_expect_eq(diagnostics.errors + diagnostics.warnings, row->message != NULL, "%s\n%s", text,
                 said);
    if (row->message != NULL)
        cr_expect_not_null(strstr(said, row->message), "%s\n%s", text, said);
    if (mark != NULL)
        cr_expect_eq(column, offset + 1, "%s\n%s", row->source, said);
    arena_free(&arena);
}

#define EXPECT_ROWS(...)                         \
    do {                                         \
        static const Row rows[] = {__VA_ARGS__}; \
        for (int i = 0; i < COUNT_OF(rows); i++) \
            expect_row(&rows[i]);                \
    } while (0)

Test(monaco, syntax)
{
    EXPECT_ROWS({ROUTINE("WAIT v<-1 OR v<-p; ;; BEGIN END PARALLEL || END"), NULL},
                {ROUTINE("v := 1 @v := 2;"), "';'"}, {ROUTINE("v @= 1;"), "write ':='"},
                {ROUTINE("WAIT v @!= 1;"), "write '<>'"},
                {ROUTINE("WAIT 0 < v @< 2;"), "join them with 'AND'"},
                {ROUTINE("IF TRUE THEN a(1); @END"), "closed by END_IF"},
                {ROUTINE("WAIT @;"), "expected an expression, but"},
                {ROUTINE("WAIT TRUE; @RESUME;"), "only at the very end of an ON handler"},
                {ROUTINE("WAIT TRUE; ON TRUE @RESUME; a(1);"), "must be the last statement"},
                {ROUTINE("v := @?;"), "no value '?'"},
                {ITEMS("ACTION m() BEGIN END @n"), "closes 'm', but names 'n'"},
                {BESIDE("INTERFACE J ACTION a() @ACTION b(); ACTION c(); END J"), "';'"},
                {COMPONENT("VARS x : @Int;"), "data are BOOL, INT, REAL or STRING"},
                {SET_UP("", "x : Log[@0];", ""), "at least 1"},
                {SET_UP("", "x : Log[@100001];", ""), "limit of 100000"},
                {"COMPONENT C END C SETUP CYCLE @1.5 VARS c : C; BEGIN END", "whole number"},
                {"COMPONENT C END C", NULL});
}

Test(monaco, names)
{
    EXPECT_ROWS(
        {COMPONENT("VARS C : INT; Log : INT := late; PARAMETERS late : INT;"), NULL},
        {ACTION("FOR i := 1 TO 2 LOOP END_LOOP FOR i := 1 TO 2 LOOP END_LOOP"), NULL},
        {ITEMS("VARS speed : INT; ACTION m() BEGIN @sped := sped; END m"), "mean 'speed'"},
        {ROUTINE("WAIT @true;"), "did you mean 'TRUE'"},
        {ROUTINE("log.@sai(1);"), "did you mean 'say'"},
        {COMPONENT("VARS @class : INT;"), "reserved"}, {COMPONENT("VARS @NOW : INT;"), "reserved"},
        {ITEMS("VARS @r : INT;"), "declared twice"},
        {BESIDE("INTERFACE @Log END Log"), "declared twice"},
        {ITEMS("ACTION m(x: INT) VARS @x : INT; BEGIN END m"), "declared twice"},
        {ITEMS("ACTION m(@v: INT) BEGIN END m"), "would hide a variable"},
        {ACTION("FOR i := 1 TO 2 LOOP FOR @i := 1 TO 2 LOOP END_LOOP END_LOOP"), "twice"},
        {ACTION("FOR i := 1 TO 2 LOOP END_LOOP v := @i;"), "not declared"},
        {SETTINGS("FOR @log := 1 TO 2 LOOP END_LOOP"), "would hide an instance"},
        {ROUTINE("WAIT log.@level > 0;"), "'level' of 'log' cannot be read"},
        {SETTINGS("c.p := c.@p;"), "'p' of 'c' cannot be read"},
        {ROUTINE("log.@level := 1;"), "'level' of 'log' cannot be assigned"},
        {ROUTINE("@NOW := 1;"), "as just NOW"}, {ROUTINE("v := @NOW();"), "as just NOW"},
        {ROUTINE("WAIT @TIMEOUT;"), "as TIMEOUT(time)"}, {ROUTINE("v := @f;"), "needs parentheses"},
        {ROUTINE("v := @v[0];"), "not an array"}, {ROUTINE("@v.say(1);"), "not a slot"},
        {ROUTINE("@log[0].say(1);"), "takes no index"},
        {SPARE("SUBCOMPONENTS s : ILog[2]; ACTION m() BEGIN @s.say(1); END m"), "an index"},
        {SPARE("SUBCOMPONENTS s : ILog[2]; ACTION m() BEGIN s[@2].say(1); END m"), "warning"},
        {SPARE("SUBCOMPONENTS s : @Log;"), "an interface is needed"},
        {SPARE("SUBCOMPONENTS s : @Ilog;"), "did you mean 'ILog'"},
        {SET_UP("", "x : @ILog;", ""), "a component is needed"});
}

Test(monaco, types)
{
    EXPECT_ROWS(
        {ROUTINE("WAIT v = log.level() AND \"a\" + \"b\" < \"c\" AND TRUE <> FALSE;"), NULL},
        {ROUTINE("v := log.@level();"), "must be an INT, but this is a REAL"},
        {ROUTINE("WAIT @v;"), "must be a BOOL"},
        {ROUTINE("WAIT v @= TRUE;"), "gets an INT and a BOOL"},
        {ROUTINE("WAIT \"1\" @<> 1;"), "'<>' takes"}, {ROUTINE("WAIT TRUE @< FALSE;"), "'<' takes"},
        {ROUTINE("WAIT @NOT v = 1;"), "'NOT' takes a BOOL"},
        {ROUTINE("v := 1.0 @MOD 2;"), "two INTs"},
        {ROUTINE("WAIT TIMEOUT(@1.0);"), "must be an INT"},
        {ROUTINE("WAIT @TIMEOUT();"), "takes 1 argument"},
        {ROUTINE("a(@\"x\");"), "the argument 'n' of 'a'"},
        {ROUTINE("@a(1, 2);"), "takes 1 argument, but gets 2"},
        {ACTION("FOR i := 1 TO @2.0 LOOP END_LOOP"), "a bound of FOR"},
        {FUNCTION("RETURN @1.5;"), "the result of 'm'"},
        {SETTINGS("c.p := @1.5;"), "the parameter 'p'"});
}

Test(monaco, what_may_stand_where)
{
    EXPECT_ROWS(
        {FUNCTION("k := k + f(); RETURN k;"), NULL},
        {ROUTINE("@p := 1;"), "a parameter, and cannot be assigned"},
        {ACTION("FOR i := 1 TO 2 LOOP @i := 1; END_LOOP"), "cannot be assigned"},
        {FUNCTION("@v := 1; RETURN 1;"), "only its locals and formals"},
        {FUNCTION("log.@say(1); RETURN 1;"), "may not call the action 'say'"},
        {FUNCTION("@RETURN;"), "needs a value"}, {ACTION("@RETURN 1;"), "takes no value"},
        {ACTION("@f();"), "is a function"}, {ACTION("v := @a(1);"), "has no value"},
        {ACTION("@WAIT TRUE;"), "only in a routine"},
        {ACTION("@WHILE TRUE LOOP END_LOOP"), "only in a routine"},
        {ACTION("@PARALLEL END"), "only in a routine"}, {ACTION("@ON TRUE"), "only in a routine"},
        {ACTION("@r();"), "routine 'r'"},
        {ROUTINE("FOR i := 1 TO 2 LOOP BEGIN @r(); END END_LOOP"), "inside FOR"},
        {ROUTINE("PARALLEL BEGIN r(); ON TRUE @RETURN; END END"), "inside PARALLEL"},
        {ROUTINE("IF @TIMEOUT(1) THEN END_IF"), "only in the condition"},
        {ROUTINE("WHILE @TIMEOUT(1) LOOP r(); END_LOOP"), "only in the condition"},
        {ROUTINE("@TIMEOUT(1);"), "write WAIT"}, {ROUTINE("a(1); @ON TRUE"), "can never start"},
        {ITEMS("PARAMETERS q : INT := @p;"), "only literals and operators"},
        {ITEMS("VARS w : INT := @v;"), "literals, operators and parameters"},
        {ITEMS("VARS w : INT := @NOW;"), "not 'NOW'"}, {ITEMS("VARS w : INT := @f();"), "not 'f'"},
        {ITEMS("ACTION m(k: INT) VARS w : INT := @k; BEGIN END m"), "not 'k'"});
}

Test(monaco, paths)
{
    EXPECT_ROWS(
        {FUNCTION("IF k = 0 THEN RETURN 1; ELSE BEGIN RETURN 2; END END_IF"), NULL},
        {ITEMS("FUNCTION @m(): INT BEGIN IF TRUE THEN RETURN 1; END_IF END m"), "every path"},
        {FUNCTION("FOR i := 1 TO 2 LOOP RETURN 1; END_LOOP"), "every path"},
        {ROUTINE("WHILE TRUE LOOP IF v = 0 THEN RETURN; ELSE r(); END_IF END_LOOP"), NULL},
        {ROUTINE("WHILE TRUE LOOP PARALLEL a(1); || WAIT TRUE; END END_LOOP"), NULL},
        {ROUTINE("WHILE TRUE LOOP BEGIN r(); ON TRUE a(1); END END_LOOP"), NULL},
        {ROUTINE("@WHILE FALSE LOOP a(1); END_LOOP"), "without a rest"},
        {ROUTINE("@WHILE TRUE LOOP WHILE TRUE LOOP r(); END_LOOP END_LOOP"), "without a rest"},
        {ROUTINE("@m();"), "c.m -> c.m"}, {FUNCTION("RETURN @m(k);"), "reaches itself"},
        {SPARE("ACTION m() BEGIN n(); END m ACTION n() BEGIN @m(); END n"), "S.m -> S.n -> S.m"},
        {SET_UP("SUBCOMPONENTS arm : IArm; BINDINGS arm.goal := arm.gap();", "arm : Arm;",
                "c.arm := arm;"),
         "the binding of arm.goal -> arm.gap -> the binding of arm.goal"},
        {SET_UP("SUBCOMPONENTS x : IArm; y : IArm; BINDINGS x.goal := y.gap(); y.goal := v;",
                "arm : Arm[2];", "c.x := arm[0]; c.y := arm[1];"),
         NULL});
}

Test(monaco, interfaces_and_bindings)
{
    EXPECT_ROWS(
        {BESIDE("COMPONENT @D IMPLEMENTS IArm END D"), "lacks the function 'gap(): INT'"},
        {BESIDE("COMPONENT D IMPLEMENTS IArm ACTION @gap() BEGIN END gap END D"), "differs"},
        {BESIDE("COMPONENT D IMPLEMENTS IArm FUNCTION @gap(): REAL BEGIN RETURN 1; END gap END D"),
         "differs"},
        {BESIDE("COMPONENT D IMPLEMENTS IArm VARS @goal : INT; "
                "FUNCTION gap(): INT BEGIN RETURN 1; END gap END D"),
         "would hide an input"},
        {BESIDE(
             "COMPONENT D IMPLEMENTS @IAm ACTION m() VARS x : INT; BEGIN x := goal; END m END D"),
         "did you mean 'IArm'"},
        {BESIDE("NATIVE @N IMPLEMENTS IArm;"), "'goal' of 'IArm' is an input"},
        {BESIDE("INTERFACE J ROUTINE r(); END J NATIVE @N IMPLEMENTS J;"), "is a routine"},
        {BESIDE("INTERFACE J FUNCTION f(n: INT): INT; END J NATIVE @N IMPLEMENTS J;"), "formals"},
        {SPARE("SUBCOMPONENTS @s : IArm[2];"), "'goal' of slot 's' has no binding"},
        {SPARE("SUBCOMPONENTS s : IArm; BINDINGS s.goal := 1; s.@goal := 2;"), "bound twice"},
        {SPARE("SUBCOMPONENTS s : IArm; BINDINGS s.goal := 1; s.@gap := 2;"), "not an input"},
        {SPARE("SUBCOMPONENTS s : IArm; BINDINGS s.goal := @1.5;"), "the binding of 'goal'"});
}

Test(monaco, setup)
{
    EXPECT_ROWS(
        {SETTINGS("c.p := 1; c.p := 2; c.r(); c.a(3); FOR i := 1 TO 0 LOOP c.p := 1 / 0; END_LOOP"),
         NULL},
        {SETTINGS("FOR i := 9223372036854775807 TO 9223372036854775807 LOOP END_LOOP"), NULL},
        {SETTINGS("c.@v := 1;"), "only parameters and slots"},
        {SETTINGS("c.p := @NOW;"), "SETUP may use only"},
        {SETTINGS("c.p := @log;"), "an instance, not a value"},
        {SETTINGS("c.p := 1 @/ 0;"), "division by zero"}, {SETTINGS("c.@f();"), "is a function"},
        {SETTINGS("@r();"), "not declared"}, {SETTINGS("log.@say(1);"), "is native"},
        {SETTINGS("c.log := @1;"), "takes an instance"},
        {SETTINGS("c.log := @c;"), "does not implement 'ILog'"},
        {SETTINGS("@FOR i := 0 TO 9223372036854775807 LOOP END_LOOP"), "limit of 10000000 steps"},
        {SETTINGS("FOR i := 0 TO 100000 LOOP c.@r(); END_LOOP"), "limit of 100000 calls"},
        {SET_UP("VARS w : INT := 1 @/ p;", "", "c.p := 0;"), "for the instance 'c'"},
        {SPARE("VARS w : INT := 1 @/ 0;"), "division by zero"},
        {SET_UP("", "x : Log;", "c.@log := x;"), "filled twice"},
        {SET_UP("SUBCOMPONENTS s : ILog;", "", "c.s := @log;"), "fills two slots"},
        {SET_UP("SUBCOMPONENTS s : ILog[2];", "x : Log[2];", "c.s[0] := @x[2];"), "out of range"},
        {SET_UP("SUBCOMPONENTS s : ILog[2];", "x : Log;", "c.s[0] := x;"), "slot 's[1]' of 'c'"},
        {SET_UP("", "@x : Log;", ""), "'x' fills no slot"},
        {SET_UP("", "x : Log[3]; @x_2 : Log;", ""), "element 2 of the array 'x'"},
        {SET_UP("", "@x : Log[99999];", ""), "limit of 100000 instances"},
        {INTERFACES "SETUP VARS @arm : Arm; BEGIN END", "it has inputs"},
        {INTERFACES "SETUP VARS @log : Log; BEGIN END", "it is native"},
        {"@SETUP VARS BEGIN END", "no root"},
        {"INTERFACE I END I COMPONENT D IMPLEMENTS I SUBCOMPONENTS s : I; END D COMPONENT C END C "
         "SETUP VARS c : C; d : D; BEGIN d.s := @d; END",
         "a part of itself"});
}

Test(monaco, a_run_reports_several_errors)
{
    static const char *const sources[] = {
        ITEMS("ACTION m() BEGIN IF THEN END_IF END m ACTION n() BEGIN v := ; END n") " x",
        SET_UP("ACTION m() BEGIN w := 1; v := TRUE; END m", "x : Log;", ""),
    };
    for (int i = 0; i < COUNT_OF(sources); i++) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        cr_expect_null(support_read(&diagnostics, "test.monaco", sources[i]));
        cr_expect_eq(diagnostics.errors, 3, "%s", reading_messages(&diagnostics));
        arena_free(&arena);
    }
}
