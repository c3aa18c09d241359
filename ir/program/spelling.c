#include "ir/program/spelling.h"

#include <string.h>

#include "ir/support/memory.h"

int spelling_character_size(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xc2 || bytes[0] > 0xf4)
        return 0;
    int size = 2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    for (int i = 1; i < size; i++)
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
    unsigned start = (unsigned)bytes[0] << 8 | bytes[1];
    bool is_overlong = (start >= 0xe080 && start < 0xe0a0) || (start >= 0xf080 && start < 0xf090);
    bool is_surrogate = start >= 0xeda0 && start <= 0xedbf;
    return is_overlong || is_surrogate || start >= 0xf490 ? 0 : size;
}

static bool spelling_is_reserved(const char *text)
{
    static const char *const words[] = {
        "ciao",       "class",     "scheme",  "events",  "effects", "conditions",
        "assertions", "variables", "states",  "objects", "links",   "else",
        "new",        "public",    "private", "true",    "false"};
    for (int i = 0; i < COUNT_OF(words); i++)
        if (strcmp(text, words[i]) == 0)
            return true;
    return false;
}

bool spelling_is_name(const char *text)
{
    if (*text == '\0' || (*text >= '0' && *text <= '9') || spelling_is_reserved(text))
        return false;
    for (int size = 0; *text != '\0'; text += size) {
        size = spelling_character_size(text);
        bool is_plain = *text == '_' || (*text >= '0' && *text <= '9') ||
                        (*text >= 'a' && *text <= 'z') || (*text >= 'A' && *text <= 'Z');
        bool is_control = size == 2 && *text == '\xc2' && (unsigned char)text[1] <= 0xa0;
        if (size == 0 || is_control || (size == 1 && !is_plain))
            return false;
    }
    return true;
}
