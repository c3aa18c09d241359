/* server.c - the life cycle, the editor's notifications, and the main loop. */
#include "stage0/tools/lsp/protocol/server.h"

#include <limits.h>
#include <stdlib.h>

#include "stage0/tools/lsp/protocol/publisher.h"
#include "stage0/tools/lsp/protocol/requests.h"

enum {
    KEPT_ANALYSES = 8,
    /* Programs of more bytes are checked only in a pause, so that a request need not wait. */
    MAX_BYTES_CHECKED_AT_ONCE = 32 * 1024,
    PAUSE_MILLISECONDS = 100,
    INCREMENTAL_CHANGES = 2, /* the protocol's TextDocumentSyncKind */
    LOGGED_AS_ERROR = 1,     /* and its MessageType */
};

typedef enum { BEFORE_INITIALIZE, SERVING, AFTER_SHUTDOWN } Phase;

typedef struct {
    const char *version;
    Transport transport;
    Workspace workspace;
    AnalysisCache cache;
    Publisher publisher;
    json_t *capabilities; /* the editor's */
    Phase phase;
    bool has_exited;
    bool owes_diagnostics;
} Server;

static void publish_if_owed(Server *server)
{
    if (server->owes_diagnostics)
        publisher_update(&server->publisher);
    server->owes_diagnostics = false;
}

/* Notifications. Each returns NULL, or what is wrong with its parameters. */

static File *open_document(Server *server, const json_t *parameters)
{
    const char *uri = json_string_value(message_member(parameters, "textDocument.uri"));
    File *file = uri != NULL ? workspace_find_uri(&server->workspace, uri) : NULL;
    return file != NULL && file->uri != NULL ? file : NULL;
}

static const char *const not_open = "'textDocument.uri' names no open document";

static const char *did_open(Server *server, const json_t *parameters)
{
    const json_t *document = json_object_get(parameters, "textDocument");
    const json_t *text = json_object_get(document, "text");
    const char *uri = json_string_value(json_object_get(document, "uri"));
    if (uri == NULL || !json_is_string(text))
        return "'textDocument' must have the strings 'uri' and 'text'";

    /* Vim calls a notation "steps", and VS Code "ciao-steps". */
    const char *language = json_string_value(json_object_get(document, "languageId"));
    const char *dash = language != NULL ? strrchr(language, '-') : NULL;
    char extension[16];
    snprintf(extension, sizeof extension, ".%s", dash ? dash + 1 : language ? language : "");
    File *file = workspace_open(&server->workspace, uri, extension, json_string_value(text),
                                json_string_length(text));
    file->version = json_integer_value(json_object_get(document, "version"));
    workspace_survey(&server->workspace, file);
    server->owes_diagnostics = true;
    publish_if_owed(server);
    return NULL;
}

/* A change with no range replaces all. Returns false unless it is a change. */
static bool read_change(const json_t *change, EditorPoint *start, EditorPoint *end)
{
    const json_t *range = json_object_get(change, "range");
    *start = (EditorPoint){0, 0};
    *end = (EditorPoint){INT_MAX, INT_MAX};
    return json_is_string(json_object_get(change, "text")) &&
           (range == NULL || json_is_null(range) ||
            (message_read_point(json_object_get(range, "start"), start) &&
             message_read_point(json_object_get(range, "end"), end)));
}

static const char *did_change(Server *server, const json_t *parameters)
{
    File *file = open_document(server, parameters);
    const json_t *changes = json_object_get(parameters, "contentChanges");
    if (file == NULL)
        return not_open;
    EditorPoint start, end;
    bool are_changes = json_is_array(changes);
    for (size_t i = 0; i < json_array_size(changes) && are_changes; i++)
        are_changes = read_change(json_array_get(changes, i), &start, &end);
    if (!are_changes)
        return "'contentChanges' must list changes, each with a 'text' and perhaps a 'range'";

    for (size_t i = 0; i < json_array_size(changes); i++) {
        const json_t *text = json_object_get(json_array_get(changes, i), "text");
        read_change(json_array_get(changes, i), &start, &end);
        workspace_edit(&server->workspace, file, start, end, json_string_value(text),
                       json_string_length(text));
    }
    file->version = json_integer_value(message_member(parameters, "textDocument.version"));
    server->owes_diagnostics = true;
    return NULL;
}

static const char *did_save(Server *server, const json_t *parameters)
{
    const File *file = open_document(server, parameters);
    if (file == NULL)
        return not_open;
    workspace_survey(&server->workspace, file);
    server->owes_diagnostics = true;
    return NULL;
}

static const char *did_close(Server *server, const json_t *parameters)
{
    File *file = open_document(server, parameters);
    if (file == NULL)
        return not_open;
    workspace_close(&server->workspace, file);
    workspace_find(&server->workspace, file->path);
    server->owes_diagnostics = true;
    return NULL;
}

static void for_each_uri(Server *server, const json_t *list,
                         void (*take)(Workspace *workspace, const char *uri))
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *uri = json_string_value(json_object_get(json_array_get(list, i), "uri"));
        if (uri != NULL)
            take(&server->workspace, uri);
    }
}

static void look_again(Workspace *workspace, const char *uri)
{
    workspace_find_uri(workspace, uri);
}

static const char *did_change_files(Server *server, const json_t *parameters)
{
    for_each_uri(server, json_object_get(parameters, "changes"), look_again);
    server->owes_diagnostics = true;
    return NULL;
}

static const char *did_change_folders(Server *server, const json_t *parameters)
{
    for_each_uri(server, message_member(parameters, "event.removed"), workspace_remove_folder);
    for_each_uri(server, message_member(parameters, "event.added"), workspace_add_folder);
    return NULL;
}

static void take_notification(Server *server, const char *method, const json_t *parameters)
{
    static const struct {
        const char *method;
        const char *(*take)(Server *server, const json_t *parameters);
    } methods[] = {
        {"textDocument/didOpen", did_open},
        {"textDocument/didChange", did_change},
        {"textDocument/didSave", did_save},
        {"textDocument/didClose", did_close},
        {"workspace/didChangeWatchedFiles", did_change_files},
        {"workspace/didChangeWorkspaceFolders", did_change_folders},
    };
    server->has_exited = strcmp(method, "exit") == 0;
    for (int i = 0; i < COUNT_OF(methods) && server->phase == SERVING; i++) {
        const char *complaint =
            strcmp(methods[i].method, method) == 0 ? methods[i].take(server, parameters) : NULL;
        if (complaint != NULL)
            message_notify(&server->transport, "window/logMessage",
                           json_pack("{si ss++}", "type", LOGGED_AS_ERROR, "message", method,
                                     " is ignored: ", complaint));
    }
}

/* Requests. */

static json_t *initialize(Server *server, const json_t *parameters)
{
    server->phase = SERVING;
    server->capabilities = json_incref(json_object_get(parameters, "capabilities"));
    for_each_uri(server, json_object_get(parameters, "workspaceFolders"), workspace_add_folder);
    const char *root = json_string_value(json_object_get(parameters, "rootUri"));
    if (server->workspace.folders.count == 0 && root != NULL)
        workspace_add_folder(&server->workspace, root);

    json_t *offered =
        json_pack("{ss s{sb si sb} s{s[ss]} s{s{sb sb}}}", "positionEncoding", "utf-16",
                  "textDocumentSync", "openClose", true, "change", INCREMENTAL_CHANGES, "save",
                  true, "completionProvider", "triggerCharacters", ".", "<", "workspace",
                  "workspaceFolders", "supported", true, "changeNotifications", true);
    static const char *const providers[] = {"definitionProvider", "referencesProvider",
                                            "documentHighlightProvider", "hoverProvider",
                                            "documentSymbolProvider"};
    for (int i = 0; i < COUNT_OF(providers); i++)
        json_object_set_new(offered, providers[i], json_true());
    bool prepares =
        json_is_true(message_member(server->capabilities, "textDocument.rename.prepareSupport"));
    json_object_set_new(offered, "renameProvider",
                        prepares ? json_pack("{sb}", "prepareProvider", true) : json_true());
    return json_pack("{so s{ss ss}}", "capabilities", offered, "serverInfo", "name", "ciao",
                     "version", server->version);
}

static json_t *answer(Server *server, EditorRequest *request, const char *method)
{
    bool initializes = strcmp(method, "initialize") == 0;
    if (server->phase == BEFORE_INITIALIZE && initializes)
        return initialize(server, request->parameters);
    if (server->phase == BEFORE_INITIALIZE)
        return request_refuse(request, RPC_NOT_INITIALIZED, "'initialize' must come first");
    if (server->phase == AFTER_SHUTDOWN)
        return request_refuse(request, RPC_INVALID_REQUEST, "only 'exit' may follow 'shutdown'");
    if (initializes)
        return request_refuse(request, RPC_INVALID_REQUEST, "'initialize' may come only once");
    if (strcmp(method, "shutdown") != 0)
        return request_answer(request, method);
    publish_if_owed(server);
    server->phase = AFTER_SHUTDOWN;
    return json_null();
}

static void take_request(Server *server, json_t *id, const char *method, const json_t *parameters)
{
    Arena arena = {0};
    EditorRequest request = {&arena, &server->workspace, &server->cache, server->capabilities,
                             .parameters = parameters};
    json_t *result = answer(server, &request, method);
    if (result != NULL)
        message_reply(&server->transport, json_incref(id), result);
    else
        message_refuse(&server->transport, json_incref(id), request.error, request.why);
    arena_free(&arena);
    cache_trim(&server->cache, KEPT_ANALYSES);
}

/* The main loop. */

static void take_message(Server *server, const json_t *message)
{
    json_t *id = json_object_get(message, "id");
    const char *method = json_string_value(json_object_get(message, "method"));
    const json_t *parameters = json_object_get(message, "params");
    bool has_id = json_is_number(id) || json_is_string(id);
    bool is_reply =
        json_object_get(message, "result") != NULL || json_object_get(message, "error") != NULL;
    if (method != NULL && id == NULL)
        take_notification(server, method, parameters);
    else if (method != NULL && has_id)
        take_request(server, id, method, parameters);
    else if (!is_reply)
        message_refuse(&server->transport, has_id ? json_incref(id) : json_null(),
                       RPC_INVALID_REQUEST,
                       "a message is an object with a 'method', and perhaps a number or a string "
                       "as its 'id'");
}

/* Returns false at the end of the input. */
static bool take_next_message(Server *server)
{
    Buffer body = {0};
    const char *complaint = NULL;
    if (!transport_receive(&server->transport, &body, &complaint))
        return false;
    json_error_t error;
    json_t *message = complaint == NULL ? message_parse(&body, &error) : NULL;
    buffer_free(&body);
    if (message != NULL)
        take_message(server, message);
    else
        message_refuse(&server->transport, json_null(), RPC_PARSE_ERROR,
                       complaint != NULL ? complaint : error.text);
    json_decref(message);
    return true;
}

static void *allocate_or_end(size_t size)
{
    return memory_resize(NULL, 1, size);
}

bool server_run(int input, int output, const Notations *notations, const char *version)
{
    json_set_alloc_funcs(allocate_or_end, free);
    Server server = {version, {.input = input, .output = output}, .workspace.notations = notations};
    server.cache.workspace = &server.workspace;
    server.publisher = (Publisher){&server.workspace, .transport = &server.transport};
    while (!server.has_exited && !server.transport.is_broken && take_next_message(&server))
        if (server.owes_diagnostics &&
            (server.publisher.checked_bytes <= MAX_BYTES_CHECKED_AT_ONCE ||
             !transport_has_input(&server.transport, PAUSE_MILLISECONDS)))
            publish_if_owed(&server);

    cache_trim(&server.cache, 0);
    publisher_free(&server.publisher);
    workspace_free(&server.workspace);
    transport_free(&server.transport);
    json_decref(server.capabilities);
    return server.phase == AFTER_SHUTDOWN;
}
