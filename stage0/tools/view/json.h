/* json.h - writes the page's data as JSON. Each function adds a member of an object, or an element
 * of an array if `key` is NULL, with the comma that it needs. `out` holds an open object or array.
 */
#ifndef CIAO_VIEW_JSON_H
#define CIAO_VIEW_JSON_H

#include <stdbool.h>

#include "ir/support/buffer.h"

/* The caller writes the value. */
void json_begin(Buffer *out, const char *key);
/* NULL is null. */
void json_text(Buffer *out, const char *key, const char *text);
void json_number(Buffer *out, const char *key, int number);
void json_boolean(Buffer *out, const char *key, bool boolean);

/* The caller closes these. The last is an element, as far as its member "name". */
void json_open_array(Buffer *out, const char *key);
void json_open_object(Buffer *out, const char *key);
void json_open_named(Buffer *out, const char *name);

#endif
