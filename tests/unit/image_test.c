#include "ir/image/image.h"
#include "ir/image/packing.h"
#include "ir/printing/print.h"
#include "ir/program/cycle.h"
#include "ir/program/validate.h"
#include "tests/unit/reading.h"

/* It has every kind of expression, action, value and link. */
static const char *const source =
    "ciao T constants K = -1.5  WORD = \"a\\x00\" class C"
    "  events go(n : Integer) effects out(r : Real) conditions ask(n : Integer)"
    "  assertions has(i : Integer) <- a[i] != ? & state = S  near <- ask(1)"
    "  variables n : Integer := -9223372036854775808  a : array of Real := [1, 2]"
    "  states S -> go(n) [ask(len(a)) | true] / a[n] := K; n := n + 1; go(n) -> S"
    "                    [else] / out(1); fail(WORD) -> End"
    "           -> after(3) -> End"
    " scheme objects x = new C(S)  y = new C(End)"
    "  links x <- y.go  x.ask <- y.has  public x.go private y.ask.";

Test(image, reads_back_to_the_same_bytes_and_text)
{
    Arena arena = {0};
    Buffer first = {0}, second = {0};
    const char *why = NULL;
    Program *program = reading_program(&arena, source);
    program->raw = true;
    program->question = "well?";
    program->classes.items[0].states.items[0].note = "a note";
    image_write(program, &first);
    Program *copy = image_read(&arena, first.bytes, first.length, &why);
    cr_assert_not_null(copy, "%s", why);
    cr_expect_str_eq(copy->question, "well?");
    image_write(copy, &second);
    cr_expect(first.length == second.length &&
              memcmp(first.bytes, second.bytes, first.length) == 0);

    first.length = second.length = 0;
    print_program(&first, program);
    print_program(&second, copy);
    cr_expect_str_eq(buffer_text(&second), buffer_text(&first));
    buffer_free(&first);
    buffer_free(&second);
    arena_free(&arena);
}

Test(image, any_cut_or_changed_byte_is_refused)
{
    Arena arena = {0};
    Buffer image = {0};
    const char *why = NULL;
    image_write(reading_program(&arena, source), &image);
    for (size_t i = 0; i < image.length; i++) {
        cr_assert_null(image_read(&arena, image.bytes, i, &why));
        image.bytes[i] ^= 4;
        cr_assert_null(image_read(&arena, image.bytes, image.length, &why));
        image.bytes[i] ^= 4;
    }
    buffer_free(&image);
    arena_free(&arena);
}

/* Returns whether the values are accepted, and if so requires that they print as a valid source. */
static bool accepts(ValueList values)
{
    Arena arena = {0};
    Buffer bytes = {0};
    const char *why = NULL;
    size_t start = packing_begin(&bytes, 1);
    LIST_FOR(const Value, value, values)
        packing_add(&bytes, *value);
    packing_end(&bytes, start);
    Program *program = image_read(&arena, bytes.bytes, bytes.length, &why);
    if (program != NULL) {
        bytes.length = 0;
        print_program(&bytes, program);
        reading_program(&arena, buffer_text(&bytes));
    }
    buffer_free(&bytes);
    arena_free(&arena);
    return program != NULL;
}

Test(image, what_passes_the_validator_passes_the_checker)
{
    Arena arena = {0};
    ValueList values = image_values(&arena, reading_program(&arena, source));
    const Value forged[] = {value_integer(-1), value_integer(0),
                            value_integer(1),  value_integer(2),
                            value_integer(4),  value_integer(INT32_MAX),
                            value_unset(),     value_string(string_new(&arena, "else", 4))};
    int refused = 0;
    LIST_FOR(Value, value, values) {
        Value kept = *value;
        for (int i = 0; i < COUNT_OF(forged); i++) {
            *value = forged[i];
            refused += !accepts(values);
        }
        *value = kept;
    }
    cr_expect(accepts(values));
    cr_expect_gt(refused, values.count);
    arena_free(&arena);
}

Test(cycle, is_found_through_links_and_starts_at_an_assertion)
{
    Arena arena = {0};
    Program *program =
        reading_program(&arena, "ciao T class C conditions c assertions a <- c  b <- true"
                                " states S -> after(1) -> S scheme objects x = new C(S)"
                                " y = new C(S) links x.c <- y.a  y.c <- x.b.");
    cr_expect_eq(cycle_find(&arena, program).count, 0);
    program->objects.items[1].links.items[0].served_by = 1;
    Cycle cycle = cycle_find(&arena, program);
    cr_assert_eq(cycle.count, 4);
    for (int i = 0; i < cycle.count; i++)
        cr_expect(cycle.items[i].object == 1 - i / 2 && cycle.items[i].interface == 1 - i % 2);
    cr_expect_str_eq(validate_program(&arena, program), "assertions form a cycle");
    arena_free(&arena);
}
