#include "stage0/tools/lsp/protocol/publisher.h"

#include <stdlib.h>

#include "stage0/tools/lsp/workspace/paths.h"
#include "stage0/tools/lsp/workspace/programs.h"

/* The protocol's severities. */
enum { SHOWN_AS_ERROR = 1, SHOWN_AS_WARNING, SHOWN_AS_INFORMATION };

/* What the check of one program found. */
typedef struct Report {
    struct Report *next;
    File *main;
    Arena arena;
    Prerequisites prerequisites;
    size_t bytes;
    json_t *by_path; /* an array of the protocol's diagnostics for each file that has any */
} Report;

static void free_reports(Report *report)
{
    for (Report *next = NULL; report != NULL; report = next) {
        next = report->next;
        json_decref(report->by_path);
        arena_free(&report->arena);
        free(report);
    }
}

void publisher_free(Publisher *publisher)
{
    free_reports(publisher->reports);
    json_decref(publisher->shown);
}

/* Lends the array under a key, which is added if need be. A path need not be UTF-8. */
static json_t *array_under(json_t *object, const char *key)
{
    if (json_object_get(object, key) == NULL)
        json_object_set_new_nocheck(object, key, json_array());
    return json_object_get(object, key);
}

/* Programs may share a file, and a lowering may copy a text. Takes over `diagnostic`. */
static void add_once(json_t *list, json_t *diagnostic)
{
    bool is_there = false;
    for (size_t i = 0; i < json_array_size(list) && !is_there; i++)
        is_there = json_equal(json_array_get(list, i), diagnostic);
    if (!is_there)
        json_array_append(list, diagnostic);
    json_decref(diagnostic);
}

static json_t *new_diagnostic(json_t *range, int severity, const char *message, json_t *related)
{
    return json_pack("{so si ss so so*}", "range", range, "severity", severity, "source", "ciao",
                     "message", message_string(message), "relatedInformation", related);
}

/* Checking one program. */

typedef struct {
    Workspace *workspace;
    Report *report;
    Diagnostics diagnostics;
    Text *texts; /* of each source, once it is needed */
} Checking;

static bool read_open_file(void *editor, const char *path, Buffer *out)
{
    const File *file = prerequisites_add(editor, path);
    bool is_open = file != NULL && file->uri != NULL;
    if (is_open)
        buffer_add(out, file->text.bytes, file->text.length);
    return is_open;
}

static json_t *top_of_file(void)
{
    return message_range_between((EditorPoint){0, 0}, (EditorPoint){0, 0});
}

/* Returns NULL where the editor has nothing to show, as for a file that is built in. */
static const File *file_at(Checking *checking, Position position)
{
    const Diagnostics *diagnostics = &checking->diagnostics;
    if (position.file == NONE || position.file >= diagnostics->sources.count)
        return NULL;
    const char *path = diagnostics->sources.items[position.file].path;
    return workspace_find(checking->workspace, path_canonical(diagnostics->arena, path));
}

static json_t *range_at(Checking *checking, const File *file, Position position)
{
    const Source *source = &checking->diagnostics.sources.items[position.file];
    if (position.line <= 0)
        return top_of_file();
    if (source->text == NULL) /* it was refused whole, so the line is all that can be shown */
        return message_range_between((EditorPoint){position.line - 1, 0},
                                     (EditorPoint){position.line, 0});
    Text *text = &checking->texts[position.file];
    if (text->bytes == NULL)
        *text = workspace_source_text(checking->diagnostics.arena, file, source);
    return message_range(text, text_span(text, position));
}

/* Notes go into the message, since not every editor shows related information. */
static void add_with_notes(Checking *checking, const Diagnostic *message, const Diagnostic *end)
{
    const File *file = file_at(checking, message->position);
    Buffer text = {0};
    buffer_add_text(&text, message->message);
    json_t *related = NULL;
    for (const Diagnostic *note = message + 1; note < end && note->severity == SEVERITY_NOTE;
         note++) {
        buffer_format(&text, "\nnote: %s", note->message);
        const File *place = file_at(checking, note->position);
        if (place == NULL || memcmp(&note->position, &message->position, sizeof(Position)) == 0)
            continue;
        buffer_format(&text, " (%s:%d)", path_name(place->path), note->position.line);
        related = related != NULL ? related : json_array();
        json_t *location = message_location(checking->workspace, checking->diagnostics.arena, place,
                                            range_at(checking, place, note->position));
        json_array_append_new(related, json_pack("{so so}", "location", location, "message",
                                                 message_string(note->message)));
    }
    json_t *range = file != NULL ? range_at(checking, file, message->position) : top_of_file();
    int severity = message->severity == SEVERITY_ERROR ? SHOWN_AS_ERROR : SHOWN_AS_WARNING;
    const Report *report = checking->report;
    add_once(array_under(report->by_path, (file != NULL ? file : report->main)->path),
             new_diagnostic(range, severity, buffer_text(&text), related));
    buffer_free(&text);
}

static Report *check_program(Publisher *publisher, File *main)
{
    Report *report = memory_allocate(1, sizeof *report);
    report->main = main;
    report->prerequisites = (Prerequisites){publisher->workspace, .arena = &report->arena};
    report->by_path = json_object();
    prerequisites_add(&report->prerequisites, main->path);

    Arena arena = {0};
    Checking checking = {publisher->workspace, report,
                         .diagnostics = {.arena = &arena,
                                         .read_unsaved = read_open_file,
                                         .editor = &report->prerequisites}};
    Diagnostics *diagnostics = &checking.diagnostics;
    publisher->workspace->notations->check(diagnostics, main->path);
    checking.texts = ARENA_ARRAY(&arena, Text, diagnostics->sources.count);
    LIST_FOR(const Source, source, diagnostics->sources)
        report->bytes += source->length;
    LIST_FOR(const Diagnostic, message, diagnostics->messages)
        if (message->severity != SEVERITY_NOTE)
            add_with_notes(&checking, message,
                           diagnostics->messages.items + diagnostics->messages.count);
    if (diagnostics->dropped[SEVERITY_ERROR] > 0 || diagnostics->dropped[SEVERITY_WARNING] > 0)
        add_once(array_under(report->by_path, main->path),
                 new_diagnostic(top_of_file(), SHOWN_AS_INFORMATION,
                                "there are more messages; only the first are shown", NULL));
    arena_free(&arena);
    return report;
}

/* Finds the program's report among the new ones, or moves it there from the `old`, or makes it. */
static const Report *report_on(Publisher *publisher, Report **old, File *main)
{
    for (const Report *report = publisher->reports; report != NULL; report = report->next)
        if (report->main == main)
            return report;
    while (*old != NULL &&
           ((*old)->main != main || prerequisites_have_changed(&(*old)->prerequisites)))
        old = &(*old)->next;
    Report *report = *old;
    if (report != NULL)
        *old = report->next;
    else
        report = check_program(publisher, main);
    report->next = publisher->reports;
    return publisher->reports = report;
}

/* Gathering the messages of all programs. */

static json_t *first_error(const Report *report, const File *file)
{
    const json_t *list = json_object_get(report->by_path, file->path);
    for (size_t i = 0; i < json_array_size(list); i++)
        if (json_integer_value(json_object_get(json_array_get(list, i), "severity")) ==
            SHOWN_AS_ERROR)
            return json_array_get(list, i);
    return NULL;
}

/* A diagnostic for a `use` that leads to an error, or NULL. */
static json_t *mark_use(Workspace *workspace, Arena *arena, const Report *report, const File *user,
                        const Text *text, const Use *use)
{
    File *used = workspace_find(workspace, use->path);
    if (used == NULL || used == user)
        return NULL;
    FileList reached = programs_reached(arena, workspace, used, user);
    LIST_FOR(File *, file, reached) {
        const json_t *error = first_error(report, *file);
        if (error == NULL)
            continue;
        json_t *message = json_object_get(error, "message"),
               *range = json_object_get(error, "range");
        const char *words = json_string_value(message);
        const char *summary =
            arena_format(arena, "in %s:%d: %.*s", path_name((*file)->path),
                         (int)json_integer_value(message_member(range, "start.line")) + 1,
                         (int)strcspn(words, "\n"), words);
        json_t *location = message_location(workspace, arena, *file, json_incref(range));
        return new_diagnostic(message_range(text, use->span), SHOWN_AS_ERROR, summary,
                              json_pack("[{so sO}]", "location", location, "message", message));
    }
    return NULL;
}

/* An error in a used file stops the check of its user, which would otherwise look sound. */
static void mark_uses(Workspace *workspace, const Report *report, const File *user, json_t *list)
{
    size_t own = json_object_get(report->by_path, user->path) != NULL;
    if (json_object_size(report->by_path) == own)
        return;
    Arena arena = {0};
    Text text = workspace_text(&arena, user);
    UseList uses = programs_uses(&arena, user, &text);
    LIST_FOR(const Use, use, uses) {
        json_t *diagnostic = mark_use(workspace, &arena, report, user, &text, use);
        if (diagnostic != NULL)
            json_array_append_new(list, diagnostic);
    }
    arena_free(&arena);
}

/* Returns an array of diagnostics by path, for each file that is open or has any. */
static json_t *gather(Publisher *publisher, Arena *arena)
{
    Workspace *workspace = publisher->workspace;
    json_t *by_path = json_object();
    Report *old = publisher->reports;
    publisher->reports = NULL;
    for (int i = 0; i < workspace->files.count; i++) { /* a check may add files */
        File *file = workspace->files.items[i];
        if (file->uri == NULL)
            continue;
        File *main = programs_holding(arena, workspace, file).items[0];
        mark_uses(workspace, report_on(publisher, &old, main), file,
                  array_under(by_path, file->path));
    }
    free_reports(old);

    for (const Report *report = publisher->reports; report != NULL; report = report->next) {
        publisher->checked_bytes += report->bytes;
        const char *path = NULL;
        json_t *list = NULL;
        json_object_foreach(report->by_path, path, list)
            for (size_t i = 0; i < json_array_size(list); i++)
                add_once(array_under(by_path, path), json_incref(json_array_get(list, i)));
    }
    return by_path;
}

static void publish(Publisher *publisher, json_t *parameters)
{
    message_notify(publisher->transport, "textDocument/publishDiagnostics", parameters);
}

void publisher_update(Publisher *publisher)
{
    Arena arena = {0};
    publisher->checked_bytes = 0;
    json_t *by_path = gather(publisher, &arena), *shown = json_object(), *value = NULL;
    const char *key = NULL;
    json_object_foreach(by_path, key, value) {
        const File *file = workspace_find(publisher->workspace, key);
        if (file == NULL)
            continue;
        const char *uri = workspace_uri(publisher->workspace, &arena, file);
        json_t *parameters =
            json_pack("{so so* sO}", "uri", message_string(uri), "version",
                      file->uri != NULL ? json_integer(file->version) : NULL, "diagnostics", value);
        json_object_set_new_nocheck(shown, uri, parameters);
        if (!json_equal(parameters, json_object_get(publisher->shown, uri)))
            publish(publisher, json_incref(parameters));
    }
    json_object_foreach(publisher->shown, key, value)
        if (json_object_get(shown, key) == NULL)
            publish(publisher, json_pack("{so s[]}", "uri", message_string(key), "diagnostics"));
    json_decref(publisher->shown);
    publisher->shown = shown;
    json_decref(by_path);
    arena_free(&arena);
}
