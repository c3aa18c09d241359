#include "stage0/cli/tools/graph_format.h"

#include <strings.h>

#include "stage0/engine/console/console.h"
#include "stage0/engine/console/output.h"
#include "stage0/tools/diagrams/dot.h"
#include "stage0/tools/diagrams/graphviz.h"
#include "stage0/tools/diagrams/mermaid.h"

static const GraphFormat formats[] = {
    {"dot", {".dot", ".gv"}, false, false},
    {"mermaid", {".mmd", ".mermaid"}, true, false},
    {"svg", {".svg", ".svg"}, false, true},
    {"png", {".png", ".png"}, false, true},
};

const GraphFormat *graph_format_named(const char *name)
{
    for (int i = 0; i < COUNT_OF(formats); i++)
        if (strcasecmp(name, formats[i].name) == 0)
            return &formats[i];
    return NULL;
}

const GraphFormat *graph_format_with_extension(const char *extension)
{
    for (int i = 0; i < COUNT_OF(formats); i++)
        if (strcasecmp(extension, formats[i].extensions[0]) == 0 ||
            strcasecmp(extension, formats[i].extensions[1]) == 0)
            return &formats[i];
    return NULL;
}

static Status write_whole(Diagnostics *diagnostics, const char *path, Buffer *text)
{
    return output_write_all(diagnostics, path, text) ? STATUS_DONE : STATUS_FAILED;
}

static void warn_of_mermaid_limit(Diagnostics *diagnostics, size_t count, int most,
                                  const char *things, const char *setting)
{
    if (count > (size_t)most)
        diagnostics_warning(diagnostics, NOWHERE,
                            "Mermaid draws at most %d %s, and this diagram has %zu; draw a smaller "
                            "part, write DOT instead, or raise Mermaid's '%s'",
                            most, things, count, setting);
}

/* Writes and frees `text`, which is DOT if the format is a picture. */
static Status write_text(Diagnostics *diagnostics, const GraphFormat *format, const char *path,
                         Buffer *text)
{
    if (format->is_mermaid)
        warn_of_mermaid_limit(diagnostics, mermaid_length(text), MAX_MERMAID_CHARACTERS,
                              "characters", "maxTextSize");
    if (!format->is_picture)
        return write_whole(diagnostics, path, text);
    Buffer picture = {0};
    GraphvizResult result = graphviz_render(text, format->name, &picture);
    buffer_free(text);
    if (result == GRAPHVIZ_DONE)
        return write_whole(diagnostics, path, &picture);
    diagnostics_error(diagnostics, NOWHERE, "%s", buffer_text(&picture));
    diagnostics_note(diagnostics, NOWHERE, "DOT (.dot) and Mermaid (.mmd) do not need it");
    buffer_free(&picture);
    return result == GRAPHVIZ_TOO_SLOW ? STATUS_LIMIT : STATUS_FAILED;
}

Status graph_format_write_diagram(Diagnostics *diagnostics, const GraphFormat *format,
                                  const char *path, const Diagram *diagram)
{
    if (format->is_mermaid)
        warn_of_mermaid_limit(diagnostics, (size_t)diagram->edges.count, MAX_MERMAID_EDGES, "edges",
                              "maxEdges");
    Buffer text = {0};
    (format->is_mermaid ? mermaid_write_diagram : dot_write_diagram)(&text, diagram);
    return write_text(diagnostics, format, path, &text);
}

Status graph_format_write_sequence(Diagnostics *diagnostics, const GraphFormat *format,
                                   const char *path, const Sequence *sequence)
{
    Buffer text = {0};
    (format->is_mermaid ? mermaid_write_sequence : dot_write_sequence)(&text, sequence);
    return write_text(diagnostics, format, path, &text);
}
