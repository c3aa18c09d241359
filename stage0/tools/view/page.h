/* page.h - puts a recorded run, its programs and the files of page/ together as one HTML page. */
#ifndef CIAO_VIEW_PAGE_H
#define CIAO_VIEW_PAGE_H

#include "stage0/tools/view/describe.h"
#include "stage0/tools/view/panel.h"
#include "stage0/tools/view/recording.h"

typedef struct {
    ViewSubject program, stage1; /* stage1 only if the recorded tower has depth */
    const Recording *recording;
    const Outcome *outcome;
    Panel panel; /* its title is NULL if there is none */
} Page;

void page_write(Buffer *out, const Page *page);

#endif
