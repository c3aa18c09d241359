#include "stage0/tools/view/json.h"

#include "stage0/tools/diagrams/markup.h"

void json_begin(Buffer *out, const char *key)
{
    char last = out->bytes[out->length - 1];
    if (last != '[' && last != '{')
        buffer_add_byte(out, ',');
    if (key != NULL)
        buffer_format(out, "\"%s\":", key);
}

void json_text(Buffer *out, const char *key, const char *text)
{
    json_begin(out, key);
    if (text != NULL)
        markup_quote(out, MARKUP_JSON, text);
    else
        buffer_add_text(out, "null");
}

void json_number(Buffer *out, const char *key, int number)
{
    json_begin(out, key);
    buffer_format(out, "%d", number);
}

void json_boolean(Buffer *out, const char *key, bool boolean)
{
    json_begin(out, key);
    buffer_add_text(out, boolean ? "true" : "false");
}

void json_open_array(Buffer *out, const char *key)
{
    json_begin(out, key);
    buffer_add_byte(out, '[');
}

void json_open_object(Buffer *out, const char *key)
{
    json_begin(out, key);
    buffer_add_byte(out, '{');
}

void json_open_named(Buffer *out, const char *name)
{
    json_open_object(out, NULL);
    json_text(out, "name", name);
}
