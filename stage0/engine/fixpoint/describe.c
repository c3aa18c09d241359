#include "stage0/engine/fixpoint/describe.h"

#include <inttypes.h>

#include "stage0/front/source/excerpt.h"

enum { SHOWN_BYTES = 160 }; /* of a record, which may hold megabytes of string */

void describe_success(Buffer *out, const FixpointResult *result)
{
    for (int level = 0; level <= FIXPOINT_DEPTH; level++)
        buffer_format(out, "level %d: %" PRId64 " events\n", level, result->events[level]);
    buffer_format(out, "T(P, 0) = T(P, 1) = T(P, 2): %" PRId64 " records\n",
                  result->records[LEVEL_T]);
    buffer_format(out, "S(P, 1) = S(P, 2): %" PRId64 " records\n", result->records[LEVEL_S]);
    if (result->ending == ENDING_STOPPED)
        buffer_add_text(out, "every level ends alike: stop\n");
    else if (result->ending == ENDING_FAULT)
        buffer_format(out, "every level ends alike: %s\n",
                      result->fault == FAULT_FAILED ? "fail" : fault_name(result->fault));
    buffer_add_text(
        out, result->events[0] > 0
                 ? "the fixpoint holds\n"
                 : "the fixpoint holds, but the program took no event; -e or -s sends one\n");
}

/* NULL if the trace ends before that record. */
static const Buffer *find_line(const DifferenceSide *side, int64_t number)
{
    return number < side->first + side->count ? &side->lines[number - side->first] : NULL;
}

static size_t common_length(const Buffer *one, const Buffer *other)
{
    size_t length = 0;
    while (one != NULL && other != NULL && length < one->length && length < other->length &&
           one->bytes[length] == other->bytes[length])
        length++;
    return length;
}

/* Appends the line, or as much of it as fits around the byte `focus`. */
static void add_clipped(Buffer *out, const Buffer *line, size_t focus)
{
    size_t start =
        line->length > SHOWN_BYTES && focus > SHOWN_BYTES / 2 ? focus - SHOWN_BYTES / 2 : 0;
    size_t rest = line->length - start;
    buffer_add_text(out, start > 0 ? "..." : "");
    excerpt_add_text(out, line->bytes + start, rest < SHOWN_BYTES ? rest : SHOWN_BYTES);
    buffer_add_text(out, rest > SHOWN_BYTES ? "...\n" : "\n");
}

static void add_side(Buffer *out, char letter, const DifferenceSide *side, int64_t differing,
                     size_t focus)
{
    buffer_format(out, "%c(P, %d):\n", letter, side->depth);
    int64_t end = side->first + side->count;
    for (int64_t number = side->first; number < end; number++) {
        buffer_format(out, "%c %6" PRId64 "  ", number == differing ? '>' : ' ', number);
        add_clipped(out, find_line(side, number), number == differing ? focus : 0);
    }
    if (side->ending.length > 0) {
        buffer_format(out, "%c %6s  (", end == differing ? '>' : ' ', "end");
        excerpt_add_text(out, side->ending.bytes, side->ending.length);
        buffer_add_text(out, ")\n");
    }
}

static const char *how_it_fails(const FixpointResult *result)
{
    if (result->verdict == VERDICT_DIFFERS)
        return "the traces differ";
    if (result->verdict == VERDICT_RUNAWAY)
        return "stage1 has spent its budget of events, so it seems to loop";
    if (result->verdict == VERDICT_ENDING)
        return "the runs end differently";
    return result->records[result->level] == 0 ? "the deeper trace is empty"
                                               : "the deeper trace is cut off";
}

void describe_failure(Buffer *out, const FixpointResult *result, const DifferenceSide *shallower,
                      const DifferenceSide *deeper)
{
    char letter = describe_letter(result);
    int64_t differing = result->records[result->level] + 1;
    buffer_format(out, "%c(P, %d) = %c(P, %d) fails at record %" PRId64 ": %s\n", letter,
                  shallower->depth, letter, deeper->depth, differing, how_it_fails(result));
    size_t focus = common_length(find_line(shallower, differing), find_line(deeper, differing));
    add_side(out, letter, shallower, differing, focus);
    add_side(out, letter, deeper, differing, focus);
}

void describe_shell_word(Buffer *out, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+=.,/:@";
    buffer_add_byte(out, ' ');
    if (*word != '\0' && word[strspn(word, plain)] == '\0') {
        buffer_add_text(out, word);
        return;
    }
    buffer_add_byte(out, '\'');
    for (; *word != '\0'; word++) {
        if (*word == '\'')
            buffer_add_text(out, "'\\''");
        else
            buffer_add_byte(out, *word);
    }
    buffer_add_byte(out, '\'');
}
