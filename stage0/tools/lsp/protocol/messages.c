#include "stage0/tools/lsp/protocol/messages.h"

#include <limits.h>
#include <stdlib.h>

#include "stage0/front/source/lexeme.h"

enum { ESCAPE_BYTES = sizeof "\\ud800" - 1 };

static void overwrite_bad_bytes(char *text, size_t length)
{
    int size = 1;
    for (size_t offset = 0; offset < length; offset += (size_t)size) {
        size = 1;
        if ((unsigned char)text[offset] >= 0x80 && lexeme_decode(text + offset, &size) == NOT_UTF8)
            text[offset] = '?';
    }
}

/* Whether an escape of half a surrogate pair starts here; its second digit tells which half. */
static bool is_half_pair(const char *text, const char *second_digits)
{
    return text[0] == '\\' && text[1] == 'u' && (text[2] == 'd' || text[2] == 'D') &&
           strspn(text + 3, second_digits) > 0 && strnlen(text, ESCAPE_BYTES) == ESCAPE_BYTES;
}

/* An editor's text may hold half a pair, and Jansson would refuse the whole edit. */
static void overwrite_lone_surrogates(char *text)
{
    const char *const first = "89abAB", *const second = "cdefCDEF";
    while ((text = strchr(text, '\\')) != NULL && text[1] != '\0') {
        if (is_half_pair(text, first) && is_half_pair(text + ESCAPE_BYTES, second))
            text += ESCAPE_BYTES;
        else if (is_half_pair(text, first) || is_half_pair(text, second))
            memcpy(text, "\\ufffd", ESCAPE_BYTES); /* NOLINT(*-not-null-terminated-result) */
        text += 2;
    }
}

json_t *message_parse(Buffer *body, json_error_t *error)
{
    buffer_text(body);
    overwrite_bad_bytes(body->bytes, body->length);
    overwrite_lone_surrogates(body->bytes);
    return json_loadb(body->bytes, body->length, JSON_ALLOW_NUL | JSON_DECODE_ANY, error);
}

static void send_message(Transport *transport, json_t *message)
{
    char *body = json_dumps(message, JSON_COMPACT);
    if (body == NULL)
        out_of_memory();
    transport_send(transport, body, strlen(body));
    free(body);
    json_decref(message);
}

void message_reply(Transport *transport, json_t *id, json_t *result)
{
    send_message(transport, json_pack("{ss so so}", "jsonrpc", "2.0", "id", id, "result", result));
}

void message_refuse(Transport *transport, json_t *id, RpcError code, const char *why)
{
    send_message(transport, json_pack("{ss so s{si so}}", "jsonrpc", "2.0", "id", id, "error",
                                      "code", (int)code, "message", message_string(why)));
}

void message_notify(Transport *transport, const char *method, json_t *parameters)
{
    send_message(transport,
                 json_pack("{ss ss so}", "jsonrpc", "2.0", "method", method, "params", parameters));
}

json_t *message_string(const char *text)
{
    json_t *string = json_string(text);
    if (string != NULL)
        return string;
    Buffer copy = {0};
    buffer_add_text(&copy, text);
    buffer_text(&copy);
    overwrite_bad_bytes(copy.bytes, copy.length);
    string = json_string(copy.bytes);
    buffer_free(&copy);
    return string;
}

json_t *message_range_between(EditorPoint start, EditorPoint end)
{
    return json_pack("{s{si si} s{si si}}", "start", "line", start.line, "character",
                     start.character, "end", "line", end.line, "character", end.character);
}

json_t *message_range(const Text *text, Span span)
{
    return message_range_between(text_point(text, span.start), text_point(text, span.end));
}

json_t *message_location(const Workspace *workspace, Arena *arena, const File *file, json_t *range)
{
    return json_pack("{so so}", "uri", message_string(workspace_uri(workspace, arena, file)),
                     "range", range);
}

json_t *message_member(const json_t *object, const char *path)
{
    char key[64];
    size_t length = strcspn(path, ".");
    snprintf(key, sizeof key, "%.*s", (int)length, path);
    json_t *member = json_object_get(object, key);
    return path[length] == '.' ? message_member(member, path + length + 1) : member;
}

static bool read_count(const json_t *value, int *count)
{
    double number = json_number_value(value);
    *count = number >= INT_MAX ? INT_MAX : number > 0 ? (int)number : 0;
    return json_is_number(value);
}

bool message_read_point(const json_t *value, EditorPoint *point)
{
    return read_count(json_object_get(value, "line"), &point->line) &&
           read_count(json_object_get(value, "character"), &point->character);
}
