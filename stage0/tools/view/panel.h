/* panel.h - a notation's own part of the page that `ciao view` writes. */
#ifndef CIAO_VIEW_PANEL_H
#define CIAO_VIEW_PANEL_H

#include "ir/support/buffer.h"

typedef struct Panel {
    const char *title;
    Buffer html; /* written with diagrams/markup.h, so that the user's text stays text */
    /* The paths of two built-in files, or NULL. page/panel.js says what they may use. */
    const char *style, *script;
} Panel;

#endif
