/* notation.h - the `.mpl` notation. */
#ifndef CIAO_MPL_NOTATION_H
#define CIAO_MPL_NOTATION_H

#include "stage0/front/load/notation.h"

extern const Notation mpl_notation;

#endif
