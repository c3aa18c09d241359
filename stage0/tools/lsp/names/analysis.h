/* analysis.h - the cross-reference of one CIAO program: what it declares, and what each name in it
 * stands for. The real parser and checker make it, from the editor's texts once they are repaired.
 */
#ifndef CIAO_LSP_ANALYSIS_H
#define CIAO_LSP_ANALYSIS_H

#include "stage0/front/check/observer.h"
#include "stage0/tools/lsp/names/declarations.h"
#include "stage0/tools/lsp/names/repair.h"
#include "stage0/tools/lsp/workspace/workspace.h"

/* A file, and the text that is parsed in its place. */
typedef struct {
    File *file; /* NULL for one that is built in */
    Repair repair;
} Draft;

typedef LIST(Draft) DraftList;

/* A part of a file's original text. */
typedef struct {
    File *file; /* NULL for one that is built in */
    const Text *text;
    Span span;
} Location;

/* By path, then by offset. Neither is in a built-in file. */
int location_compare(const Location *one, const Location *other);

/* A name in the text. */
typedef struct {
    Name name;
    int declaration; /* or NONE */
    bool declares;
    NameRole role; /* unless it declares */
} Occurrence;

typedef struct {
    Draft draft;
    Text parsed; /* the draft's copy */
} AnalysedSource;

typedef struct {
    Arena arena; /* owns all of it */
    File *main;
    Prerequisites prerequisites;
    LIST(AnalysedSource) sources; /* Position.file indexes these */
    DeclarationList declarations;
    /* Their order depends on the program's structure alone, and not on its names. */
    LIST(Occurrence) occurrences;
    const char *misparsed;   /* the path of a file with a syntax error or a bad `use`, or NULL */
    Diagnostics diagnostics; /* of the check alone */

    DraftList drafts;
    const Declaration **by_position;
    const NameObserver *bystander;
} Analysis;

/* Reads the program, with `drafts` in place of their files; it borrows them. A `bystander`, unless
 * NULL, is told of each name too. The caller calls analysis_free. */
Analysis *analysis_new(Workspace *workspace, File *main, DraftList drafts,
                       const NameObserver *bystander);
void analysis_free(Analysis *analysis);

/* The index of the declaration whose name is at a position, or NONE. */
int analysis_declaration_at(const Analysis *analysis, Position position);
/* A refinement's location takes in its brackets. */
Location analysis_locate(const Analysis *analysis, Position position);
/* The name that a point of a file is in or just after, or NULL. */
const Occurrence *analysis_occurrence_at(const Analysis *analysis, const File *file,
                                         EditorPoint point);

/* Whether it is the left side's interface in a short link, which is not written out. */
static inline bool occurrence_is_implied(const Occurrence *occurrence)
{
    return occurrence->name.position.width == 0;
}

/* The latest analyses, kept until their files change. Starts as all zeros but for `workspace`. */
typedef struct {
    Workspace *workspace;
    Analysis **items; /* the one used last comes last */
    int count;
} AnalysisCache;

/* Lends an analysis of the texts as they are, until the next cache_trim. */
const Analysis *cache_analysis(AnalysisCache *cache, File *main);
/* Frees those that are stale, and all but the latest `most`. */
void cache_trim(AnalysisCache *cache, int most);

#endif
