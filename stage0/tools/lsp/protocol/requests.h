/* requests.h - the requests about the names in a CIAO or `.steps` file. */
#ifndef CIAO_LSP_REQUESTS_H
#define CIAO_LSP_REQUESTS_H

#include "stage0/tools/lsp/names/analysis.h"
#include "stage0/tools/lsp/protocol/messages.h"

typedef struct {
    Arena *arena; /* lasts until the reply is sent */
    Workspace *workspace;
    AnalysisCache *cache;
    const json_t *capabilities; /* the editor's */
    const json_t *parameters;

    /* Set where there is no result. */
    RpcError error;
    const char *why;
} EditorRequest;

/* Returns the result, or NULL after setting the request's error. */
json_t *request_answer(EditorRequest *request, const char *method);
/* Sets the error, and returns NULL. */
json_t *request_refuse(EditorRequest *request, RpcError error, const char *why);

#endif
