#include "stage0/languages/cinnamons/notation.h"

#include "stage0/languages/cinnamons/check.h"
#include "stage0/languages/cinnamons/draw.h"
#include "stage0/languages/cinnamons/lower.h"
#include "stage0/languages/cinnamons/parse.h"

static Program *read_network(Diagnostics *diagnostics, int file, Arguments arguments)
{
    Network *network = network_parse(diagnostics, file);
    return network == NULL ? NULL : network_lower(diagnostics, network, arguments);
}

void cnp_draw(Diagnostics *diagnostics, int file, Diagram *diagram)
{
    Network *network = network_parse(diagnostics, file);
    if (network != NULL && network_check(diagnostics, network))
        network_draw(network, diagram);
}

const Notation cnp_notation = {.takes_arguments = true, .read = read_network};
