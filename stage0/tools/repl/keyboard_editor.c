/* keyboard_editor.c - line editing, history and completion through libedit.
 *
 * The library is loaded when a prompt first needs it, so that `ciao` links libc alone and builds
 * without histedit.h. The little that we use of that header is declared again here. */
#include "stage0/tools/repl/keyboard.h"

#ifdef CIAO_WITHOUT_LIBEDIT

Editor *editor_open(Completer *complete, void *context)
{
    (void)complete, (void)context;
    return NULL;
}

Reading editor_read(Editor *editor, const char *prompt, Moment deadline, Buffer *line)
{
    (void)editor, (void)prompt, (void)deadline, (void)line;
    return READ_CLOSED;
}

void editor_close(Editor *editor)
{
    (void)editor;
}

#else

#include <dlfcn.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <wchar.h>

#include "stage0/front/source/lexeme.h"

enum { EL_PROMPT = 0, EL_EDITOR = 2, EL_BIND = 4, EL_ADDFN = 9, EL_HIST = 10 };
enum { EL_GETCFN = 13, EL_CLIENTDATA = 14 };
enum { H_SETSIZE = 1, H_ENTER = 10, H_SETUNIQUE = 20 };
enum { CC_REFRESH = 4, CC_ERROR = 6, CC_REDISPLAY = 8 };

typedef struct EditLine EditLine;
typedef struct History History;

typedef struct {
    const char *buffer, *cursor, *end;
} LineInfo;

typedef struct {
    int number;
    const char *text;
} HistoryEvent;

typedef struct {
    void *handle;
    EditLine *(*el_init)(const char *, FILE *, FILE *, FILE *);
    void (*el_end)(EditLine *);
    int (*el_set)(EditLine *, int, ...);
    int (*el_source)(EditLine *, const char *);
    const char *(*el_gets)(EditLine *, int *);
    const LineInfo *(*el_line)(EditLine *);
    int (*el_insertstr)(EditLine *, const char *);
    void (*el_push)(EditLine *, const char *);
    void (*el_resize)(EditLine *);
    History *(*history_init)(void);
    void (*history_end)(History *);
    int (*history)(History *, HistoryEvent *, int, ...);
} Library;

enum { HISTORY_LINES = 1000, MAX_LISTED_CHOICES = 60 };

struct Editor {
    Library library;
    EditLine *line;
    History *history;
    Completer *complete;
    void *context;

    /* Of the reading under way. */
    const char *prompt;
    Moment deadline;
    Reading ending;
    Buffer draft; /* the keys that bring back a line that the deadline cut short */
    const char *draft_prompt;
};

static void *open_library(void)
{
    static const char *const names[] = {"libedit.so.2", "libedit.so.0", "libedit.so.8",
                                        "libedit.3.dylib"};
    void *handle = NULL;
    for (int i = 0; i < COUNT_OF(names) && handle == NULL; i++)
        handle = dlopen(names[i], RTLD_NOW);
    return handle;
}

/* ISO C has no cast from dlsym's result to a pointer to a function. */
static bool find_function(void *handle, const char *name, void *function)
{
    void *address = dlsym(handle, name);
    memcpy(function, (const void *)&address, sizeof address);
    return address != NULL;
}

/* libedit hands its callbacks nothing but the EditLine, and the way from there to the Editor is a
 * function of the library. So that one is looked up afresh. */
static Editor *editor_of(EditLine *line)
{
    void *handle = open_library();
    int (*el_get)(EditLine *, int, ...) = NULL;
    Editor *editor = NULL;
    if (find_function(handle, "el_get", (void *)&el_get))
        el_get(line, EL_CLIENTDATA, &editor);
    dlclose(handle);
    if (editor == NULL)
        abort(); /* editor_open has set it */
    return editor;
}

static bool load_library(Library *library)
{
    library->handle = open_library();
    if (library->handle == NULL)
        return false;
#define FIND(name) find_function(library->handle, #name, (void *)&library->name)
    if (FIND(el_init) && FIND(el_end) && FIND(el_set) && FIND(el_source) && FIND(el_gets) &&
        FIND(el_line) && FIND(el_insertstr) && FIND(el_push) && FIND(el_resize) &&
        FIND(history_init) && FIND(history_end) && FIND(history))
        return true;
#undef FIND
    dlclose(library->handle);
    return false;
}

static const char *give_prompt(EditLine *line)
{
    return editor_of(line)->prompt;
}

static void keep_draft(Editor *editor)
{
    const char cursor_left = 'B' - '@';
    const LineInfo *info = editor->library.el_line(editor->line);
    editor->draft_prompt = editor->prompt;
    buffer_add(&editor->draft, info->buffer, (size_t)(info->end - info->buffer));
    for (int i = lexeme_width(info->cursor, (size_t)(info->end - info->cursor)); i > 0; i--)
        buffer_add_byte(&editor->draft, cursor_left);
}

/* Signals that would stop or end us with the terminal still raw, and SIGCONT, after which the shell
 * may have changed its modes. They wait, blocked, until libedit has put the terminal back. */
static const int deferred_signals[] = {SIGTSTP, SIGQUIT, SIGCONT};

static bool is_signal_deferred(void)
{
    sigset_t pending;
    sigpending(&pending);
    for (int i = 0; i < COUNT_OF(deferred_signals); i++)
        if (sigismember(&pending, deferred_signals[i]))
            return true;
    return false;
}

/* A deferred signal cuts the line short as the deadline does. */
static Reading await_key(const Editor *editor)
{
    enum { MILLISECONDS_BETWEEN_LOOKS = 50 };
    while (!is_signal_deferred()) {
        Moment look = moment_now() + MILLISECONDS_BETWEEN_LOOKS;
        bool is_last = editor->deadline <= look;
        Reading reading = input_await(STDIN_FILENO, is_last ? editor->deadline : look);
        if (is_last || reading != READ_TIMED_OUT)
            return reading;
    }
    return READ_TIMED_OUT;
}

/* Ours and not libedit's, because it has to give up at the deadline. */
static int read_character(EditLine *line, wchar_t *character)
{
    Editor *editor = editor_of(line);
    mbstate_t state = {0};
    for (;;) {
        char byte = 0;
        editor->ending = await_key(editor);
        if (editor->ending == READ_TIMED_OUT)
            keep_draft(editor);
        if (editor->ending != READ_DONE)
            return -1;
        if (read(STDIN_FILENO, &byte, 1) != 1)
            return 0;
        size_t size = mbrtowc(character, &byte, 1, &state);
        if (size == (size_t)-1)
            state = (mbstate_t){0}; /* no character: leave it out */
        else if (size != (size_t)-2)
            return 1;
    }
}

static void list_choices(const Completion *completion)
{
    console_print("\n");
    for (int i = 0; i < completion->choices.count && i < MAX_LISTED_CHOICES; i++)
        console_print("  %s\n", completion->choices.items[i]);
    if (completion->choices.count > MAX_LISTED_CHOICES)
        console_print("  and %d more\n", completion->choices.count - MAX_LISTED_CHOICES);
}

static unsigned char complete_word(EditLine *line, int key)
{
    (void)key;
    Editor *editor = editor_of(line);
    const LineInfo *info = editor->library.el_line(line);
    Arena arena = {0};
    const char *typed = arena_text(&arena, info->buffer, (size_t)(info->cursor - info->buffer));
    Completion completion = {.arena = &arena, .word = typed + strlen(typed)};
    while (completion.word > typed && strchr(" (,", completion.word[-1]) == NULL)
        completion.word--;
    editor->complete(editor->context, typed, &completion);

    const char *ending = complete_common_ending(&completion);
    unsigned char result = CC_ERROR;
    if (*ending != '\0') {
        editor->library.el_insertstr(line, ending);
        result = CC_REFRESH;
    } else if (completion.choices.count > 1) {
        list_choices(&completion);
        result = CC_REDISPLAY;
    }
    arena_free(&arena);
    return result;
}

static void configure(Editor *editor)
{
    const Library *library = &editor->library;
    HistoryEvent event;
    library->history(editor->history, &event, H_SETSIZE, HISTORY_LINES);
    library->history(editor->history, &event, H_SETUNIQUE, 1);
    library->el_set(editor->line, EL_CLIENTDATA, editor);
    library->el_set(editor->line, EL_EDITOR, "emacs");
    library->el_set(editor->line, EL_PROMPT, give_prompt);
    library->el_set(editor->line, EL_GETCFN, read_character);
    library->el_set(editor->line, EL_HIST, library->history, editor->history);
    library->el_set(editor->line, EL_ADDFN, "complete", "Complete a word", complete_word);
    library->el_set(editor->line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    library->el_source(editor->line, NULL); /* the user's ~/.editrc */
    library->el_set(editor->line, EL_BIND, "^I", "complete", NULL);
}

Editor *editor_open(Completer *complete, void *context)
{
    Library library;
    if (!load_library(&library))
        return NULL;
    /* Names are UTF-8 whatever the locale. Nothing else in ciao looks at LC_CTYPE. */
    if (setlocale(LC_CTYPE, "C.UTF-8") == NULL)
        setlocale(LC_CTYPE, "");
    Editor *editor = memory_allocate(1, sizeof *editor);
    *editor = (Editor){.library = library,
                       .line = library.el_init("ciao", stdin, stderr, stderr),
                       .history = library.history_init(),
                       .complete = complete,
                       .context = context};
    if (editor->line == NULL || editor->history == NULL)
        out_of_memory();
    configure(editor);
    return editor;
}

static Reading edit_line(Editor *editor, const char *prompt, Moment deadline, Buffer *line)
{
    const Library *library = &editor->library;
    editor->prompt = prompt;
    editor->deadline = deadline;
    editor->ending = READ_DONE;
    /* A question that a timer raises does not get the line that the timer cut short. */
    if (editor->draft.length > 0 && prompt == editor->draft_prompt) {
        library->el_push(editor->line, buffer_text(&editor->draft));
        editor->draft.length = 0;
    }
    library->el_resize(editor->line);

    int count = 0;
    const char *text = library->el_gets(editor->line, &count);
    if (editor->ending != READ_DONE || text == NULL) {
        fputs(editor->ending == READ_TIMED_OUT ? "\r\033[K" : "\n", stderr);
        return editor->ending != READ_DONE ? editor->ending : READ_CLOSED;
    }
    buffer_add(line, text, strcspn(text, "\r\n"));
    HistoryEvent event;
    if (line->length > 0)
        library->history(editor->history, &event, H_ENTER, buffer_text(line));
    return READ_DONE;
}

Reading editor_read(Editor *editor, const char *prompt, Moment deadline, Buffer *line)
{
    sigset_t deferred, old_mask;
    sigemptyset(&deferred);
    for (int i = 0; i < COUNT_OF(deferred_signals); i++)
        sigaddset(&deferred, deferred_signals[i]);
    for (;;) {
        sigprocmask(SIG_BLOCK, &deferred, &old_mask);
        Reading reading = edit_line(editor, prompt, deadline, line);
        sigprocmask(SIG_SETMASK, &old_mask, NULL); /* here Ctrl-Z takes effect */
        if (reading != READ_TIMED_OUT || moment_now() >= deadline)
            return reading;
    }
}

/* The library stays loaded: terminfo keeps memory that only it can reach. */
void editor_close(Editor *editor)
{
    editor->library.el_end(editor->line);
    editor->library.history_end(editor->history);
    buffer_free(&editor->draft);
    free(editor);
}

#endif
