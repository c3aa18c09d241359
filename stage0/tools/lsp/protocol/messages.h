/* messages.h - JSON-RPC messages, and the protocol's common parts, in Jansson's values. A function
 * here that is given a `json_t *` takes over that reference, and one that returns it gives one. */
#ifndef CIAO_LSP_MESSAGES_H
#define CIAO_LSP_MESSAGES_H

#include <jansson.h>

#include "stage0/tools/lsp/protocol/transport.h"
#include "stage0/tools/lsp/workspace/workspace.h"

typedef enum {
    RPC_PARSE_ERROR = -32700,
    RPC_INVALID_REQUEST = -32600,
    RPC_METHOD_NOT_FOUND = -32601,
    RPC_INVALID_PARAMS = -32602,
    RPC_NOT_INITIALIZED = -32002,
    RPC_REQUEST_FAILED = -32803,
} RpcError;

/* Returns NULL and sets `error` if the body is not JSON. What is not Unicode in it is overwritten.
 */
json_t *message_parse(Buffer *body, json_error_t *error);

void message_reply(Transport *transport, json_t *id, json_t *result);
void message_refuse(Transport *transport, json_t *id, RpcError code, const char *why);
void message_notify(Transport *transport, const char *method, json_t *parameters);

/* A string, with `?` for each byte that is not UTF-8. */
json_t *message_string(const char *text);
json_t *message_range_between(EditorPoint start, EditorPoint end);
json_t *message_range(const Text *text, Span span);
json_t *message_location(const Workspace *workspace, Arena *arena, const File *file, json_t *range);

/* Lends the member at a path such as "textDocument.uri", or returns NULL. */
json_t *message_member(const json_t *object, const char *path);
/* Returns false unless `value` is a position. */
bool message_read_point(const json_t *value, EditorPoint *point);

#endif
