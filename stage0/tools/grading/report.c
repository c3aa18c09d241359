#include "stage0/tools/grading/report.h"

#include "stage0/tools/diagrams/markup.h"

/* A control character in a name or an output must not forge a line, or steer the terminal. */
static void add_visibly(Buffer *out, const char *bytes, size_t length, bool escapes_tap)
{
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        if (escapes_tap && (byte == '#' || byte == '\\'))
            buffer_add_byte(out, '\\');
        if ((byte < ' ' && byte != '\t') || byte == 0x7F)
            buffer_format(out, "\\x%02x", byte);
        else
            buffer_add_byte(out, bytes[i]);
    }
}

static size_t line_length(const Buffer *text, size_t start)
{
    const char *end = memchr(text->bytes + start, '\n', text->length - start);
    return end != NULL ? (size_t)(end - text->bytes) - start : text->length - start;
}

static void add_junit_case(Buffer *out, TestResult *result)
{
    buffer_add_text(out, "  <testcase classname=\"ciao\" name=");
    markup_quote(out, MARKUP_HTML, result->name);
    if (result->failure == NULL) {
        buffer_add_text(out, "/>\n");
        return;
    }
    buffer_add_text(out, ">\n    <failure message=");
    markup_quote(out, MARKUP_HTML, result->failure);
    buffer_add_byte(out, '>');
    markup_add_bytes(out, MARKUP_HTML, buffer_text(&result->details), result->details.length);
    buffer_add_text(out, "</failure>\n  </testcase>\n");
}

void report_test(TestReport *report, Buffer *out, TestResult *result)
{
    bool has_failed = result->failure != NULL;
    report->failed += has_failed;
    report->passed += !has_failed;
    if (report->is_tap)
        buffer_format(out, "%sok %d - ", has_failed ? "not " : "", report->passed + report->failed);
    else
        buffer_add_text(out, has_failed           ? "FAILED   "
                             : result->is_updated ? "updated  "
                                                  : "ok       ");
    add_visibly(out, result->name, strlen(result->name), report->is_tap);
    if (has_failed) {
        buffer_add_text(out, report->is_tap ? "\n# " : ": ");
        add_visibly(out, result->failure, strlen(result->failure), false);
    }
    buffer_add_byte(out, '\n');
    for (size_t start = 0, length = 0; start < result->details.length; start += length + 1) {
        length = line_length(&result->details, start);
        buffer_add_text(out, report->is_tap ? "# " : "    ");
        add_visibly(out, result->details.bytes + start, length, false);
        buffer_add_byte(out, '\n');
    }
    add_junit_case(&report->junit_cases, result);
}

void report_totals(const TestReport *report, Buffer *out)
{
    if (report->is_tap)
        buffer_format(out, "1..%d\n", report->passed + report->failed);
    else
        buffer_format(out, "%d passed, %d failed\n", report->passed, report->failed);
}

void report_junit(const TestReport *report, Buffer *out)
{
    buffer_format(out,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<testsuite name=\"ciao test\" tests=\"%d\" failures=\"%d\">\n",
                  report->passed + report->failed, report->failed);
    buffer_add(out, report->junit_cases.bytes, report->junit_cases.length);
    buffer_add_text(out, "</testsuite>\n");
}
