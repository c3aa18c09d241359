#include "stage0/tools/random/piece.h"

Piece *piece_new(Arena *arena)
{
    return ARENA_NEW(arena, Piece);
}

Piece *piece_list(Arena *arena, const char *opening, const char *separator, const char *closing)
{
    Piece *list = piece_new(arena);
    *list = (Piece){.opening = opening, .separator = separator, .closing = closing};
    return list;
}

Piece *piece_add(Arena *arena, Piece *whole, Piece *part)
{
    part->is_optional = part->is_optional || whole->separator != NULL;
    LIST_ADD(arena, whole->parts, part);
    return part;
}

Piece *piece_add_text(Arena *arena, Piece *whole, const char *format, ...)
{
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    Piece *leaf = piece_new(arena);
    leaf->text = arena_text(arena, buffer_text(&text), text.length);
    buffer_free(&text);
    return piece_add(arena, whole, leaf);
}

void piece_print(Buffer *out, const Piece *piece)
{
    if (piece->text != NULL)
        buffer_add_text(out, piece->text);
    size_t start = out->length;
    for (int i = 0; i < piece->parts.count; i++) {
        size_t before_joint = out->length;
        if (piece->separator != NULL)
            buffer_add_text(out, before_joint == start ? piece->opening : piece->separator);
        size_t after_joint = out->length;
        piece_print(out, piece->parts.items[i]);
        if (out->length == after_joint)
            out->length = before_joint;
    }
    if (piece->separator != NULL && out->length > start)
        buffer_add_text(out, piece->closing);
}
