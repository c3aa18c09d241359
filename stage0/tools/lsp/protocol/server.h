/* server.h - the language server. docs/editors.md says what it offers.
 *
 * Of its three folders, protocol/ speaks JSON, names/ answers questions about CIAO, and workspace/
 * keeps the texts. Each uses only the later ones. */
#ifndef CIAO_LSP_SERVER_H
#define CIAO_LSP_SERVER_H

#include "stage0/tools/lsp/workspace/workspace.h"

/* Serves one editor on these descriptors, until it says `exit` or goes away. Returns whether it had
 * asked for `shutdown` first. */
bool server_run(int input, int output, const Notations *notations, const char *version);

#endif
