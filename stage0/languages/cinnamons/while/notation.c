#include "stage0/languages/cinnamons/while/notation.h"

#include "stage0/languages/cinnamons/check.h"
#include "stage0/languages/cinnamons/draw.h"
#include "stage0/languages/cinnamons/lower.h"
#include "stage0/languages/cinnamons/print.h"
#include "stage0/languages/cinnamons/while/while.h"

static Program *read_while(Diagnostics *diagnostics, int file, Arguments arguments)
{
    Network *network = while_translate(diagnostics, file);
    return network == NULL ? NULL : network_lower(diagnostics, network, arguments);
}

void while_draw(Diagnostics *diagnostics, int file, Diagram *diagram)
{
    Network *network = while_translate(diagnostics, file);
    if (network != NULL && network_check(diagnostics, network))
        network_draw(network, diagram);
}

bool while_print(Diagnostics *diagnostics, int file, Buffer *out)
{
    const Network *network = while_translate(diagnostics, file);
    if (network != NULL)
        network_print_subnets(out, network);
    return network != NULL;
}

const Notation while_notation = {.takes_arguments = true, .read = read_while};
