/* notation.c - the `.cnp` notation: cinnamons and Control Network Programming. */
#include "stage0/cinnamons/check.h"
#include "stage0/cinnamons/draw.h"
#include "stage0/cinnamons/lower.h"
#include "stage0/cinnamons/parse.h"

static Program *read_network(Diagnostics *diagnostics, int file, Arguments arguments)
{
    Network *network = network_parse(diagnostics, file);
    return network == NULL ? NULL : network_lower(diagnostics, network, arguments);
}

static void draw_network(Diagnostics *diagnostics, int file, Arguments arguments, Diagram *diagram)
{
    (void)arguments;
    Network *network = network_parse(diagnostics, file);
    if (network != NULL && network_check(diagnostics, network))
        network_draw(network, diagram);
}

const Notation cnp_notation = {
    .extension = ".cnp", .takes_arguments = true, .read = read_network, .draw = draw_network};
