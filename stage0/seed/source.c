/* source.c - reading files, and saying where in them something went wrong. */
#include "seed.h"

/* Records a failure, unless there has been one. Reading and running then wind down. */
void stop(Seed *seed, int exit_status, Token token, const char *format, ...)
{
    if (seed->exit_status != 0)
        return;
    seed->exit_status = exit_status;
    int line = 1, column = 1, length = sprintf(seed->message, "seed: error: ");
    if (token.source) {
        for (const char *at = token.source->text; at < token.place; at++) {
            bool is_line_end = *at == '\n' || (*at == '\r' && at[1] != '\n');
            line += is_line_end;
            column = is_line_end ? 1 : column + ((*at & 0xC0) != 0x80); /* characters of UTF-8 */
        }
        length = sprintf(seed->message, "%.400s:%d:%d: error: ", token.source->path, line, column);
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(seed->message + length, sizeof seed->message - length, format, arguments);
    va_end(arguments);
}

/* The bytes of a file, or with no path of standard input, up to and with `last_byte`; or `?` if
 * they cannot be read. It gives up just past the limit of a string. */
Value read_bytes(Seed *seed, const char *path, int last_byte)
{
    FILE *file = path ? fopen(path, "rb") : stdin;
    if (file == NULL)
        return UNSET_VALUE;
    Value string = new_string(seed, "", 0, 0), piece = new_string(seed, " ", 1, 1);
    for (int byte = getc(file); byte != EOF; byte = getc(file)) {
        *BYTES(piece) = (char)byte;
        string = join(seed, string, piece);
        if (byte == last_byte || string.length > STRING_LIMIT + 2)
            break;
    }
    bool has_failed = ferror(file);
    return (path && fclose(file) != 0) || has_failed ? UNSET_VALUE : string;
}

/* The path "-" is standard input. After a failure, the source is empty. */
Source *read_source(Seed *seed, const char *path, Token place)
{
    Value text = read_bytes(seed, strcmp(path, "-") == 0 ? NULL : path, EOF);
    if (text.type != STRING || text.length > STRING_LIMIT) {
        stop(seed, EXIT_BAD_INPUT, place, "cannot read '%s', or it has more than 16 MiB", path);
        text = new_string(seed, "", 0, 0);
    }
    Source *source = allocate(seed, sizeof *source);
    source->path = strcpy(allocate(seed, strlen(path) + 1), path);
    source->text = memcpy(allocate(seed, text.length + 1), BYTES(text), text.length);
    source->end = source->text + text.length;
    return source;
}
