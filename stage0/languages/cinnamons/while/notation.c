/* notation.c - the `.while` notation, which is whatever its cinnamon is. */
#include "stage0/cinnamons/check.h"
#include "stage0/cinnamons/draw.h"
#include "stage0/cinnamons/lower.h"
#include "stage0/while/while.h"

static Program *read_while(Diagnostics *diagnostics, int file, Arguments arguments)
{
    Network *network = while_translate(diagnostics, file);
    return network == NULL ? NULL : network_lower(diagnostics, network, arguments);
}

static void draw_while(Diagnostics *diagnostics, int file, Arguments arguments, Diagram *diagram)
{
    (void)arguments;
    Network *network = while_translate(diagnostics, file);
    if (network != NULL && network_check(diagnostics, network))
        network_draw(network, diagram);
}

const Notation while_notation = {
    .extension = ".while", .takes_arguments = true, .read = read_while, .draw = draw_while};
