#include "stage0/languages/monaco/lower/picture.h"

#include "stage0/tools/diagrams/markup.h"

/* Past these, a browser would crawl, and a remark stands for the rest. */
enum { MAX_TREE_ROWS = 2000, MAX_PICTURE_BYTES = 4 * 1024 * 1024 };

#define LIGHTNING                                                                      \
    "<svg class=lightning viewBox='0 0 10 14' role=img aria-label=lightning><path d='" \
    "M6.5 0 0 8h4l-1 6 7-8.5H5.7z'/></svg>"

typedef struct {
    Buffer *out;
    Buffer text; /* some of the source, on its way to `out` */
    const Controller *controller;
    Callee routine; /* its instance is NULL in a component that has none */
    int depth;      /* of blocks */
} Picture;

static void add(Picture *picture, const char *html)
{
    buffer_add_text(picture->out, html);
}

static void flush_text(Picture *picture)
{
    markup_add(picture->out, MARKUP_HTML, buffer_text(&picture->text));
    picture->text.length = 0;
}

/* `<b>keyword</b> term`; either may be NULL. */
static void add_words(Picture *picture, const char *keyword, const Term *term)
{
    if (keyword != NULL)
        buffer_format(picture->out, "<b>%s</b>%s", keyword, term != NULL ? " " : "");
    if (term != NULL)
        monaco_print_term(&picture->text, term);
    flush_text(picture);
}

static void add_attribute(Picture *picture, const char *name, const char *value)
{
    if (value == NULL)
        return;
    buffer_format(picture->out, " data-%s=", name);
    markup_quote(picture->out, MARKUP_HTML, value);
}

static void add_thread(Picture *picture, const char *attribute, int number)
{
    if (picture->routine.instance != NULL)
        add_attribute(picture, attribute,
                      controller_thread(picture->controller, picture->routine, number));
}

/* Statements. */

static void draw_statement(Picture *picture, const MonacoStatement *statement);

static void draw_flow(Picture *picture, Body body, bool resumes)
{
    add(picture, "<div class=flow>");
    for (int i = 0; i < body.count; i++)
        draw_statement(picture, body.items[i]);
    add(picture, resumes ? "<p class='statement leap'><b>RESUME</b></p></div>" : "</div>");
}

static void draw_step(Picture *picture, const MonacoStatement *statement)
{
    bool is_wait = statement->kind == MONACO_WAIT, is_return = statement->kind == MONACO_RETURN;
    const char *class = is_wait ? " wait" : is_return ? " leap" : statement->rests ? " call" : "";
    buffer_format(picture->out, "<p class='statement%s' data-number=%d title='line %d'>", class,
                  statement->number, statement->position.line);
    if (statement->kind == MONACO_ASSIGN) {
        monaco_print_term(&picture->text, statement->target);
        buffer_add_text(&picture->text, " := ");
    }
    add_words(picture, is_wait ? "WAIT" : is_return ? "RETURN" : NULL, statement->term);
    add(picture, "</p>");
}

static void draw_block(Picture *picture, const MonacoStatement *block)
{
    add(picture, "<div class=block");
    add_thread(picture, "handlers", block->number);
    buffer_format(picture->out, " style='--depth:%d'><details class=body open><summary>",
                  picture->depth++);
    add(picture, "<b>BEGIN</b></summary>");
    draw_flow(picture, block->body, false);
    add(picture, "</details><div class=handlers>");
    LIST_FOR(const Arm, handler, block->arms) {
        add(picture, "<details class=handler open><summary>" LIGHTNING "<span>");
        add_words(picture, "ON", handler->condition);
        add(picture, "</span></summary>");
        draw_flow(picture, handler->body, handler->resumes);
        add(picture, "</details>");
    }
    add(picture, "</div></div>");
    picture->depth--;
}

static void draw_if(Picture *picture, ArmList arms)
{
    add(picture, "<div class=choice>");
    LIST_FOR(const Arm, arm, arms) {
        add(picture, "<p class='statement test'>");
        add_words(picture,
                  arm == arms.items ? "IF"
                  : arm->condition  ? "ELSIF"
                                    : "ELSE",
                  arm->condition);
        add(picture, "</p>");
        draw_flow(picture, arm->body, false);
    }
    add(picture, "</div>");
}

static void draw_loop(Picture *picture, const MonacoStatement *loop)
{
    add(picture, "<div class=loop><p class='statement test'>");
    if (loop->kind == MONACO_FOR) {
        add(picture, "<b>FOR</b> ");
        buffer_format(&picture->text, "%s := ", loop->counter->name.text);
        add_words(picture, NULL, loop->term);
        add_words(picture, " TO", loop->last);
    } else {
        add_words(picture, "WHILE", loop->term);
    }
    add(picture, "</p>");
    draw_flow(picture, loop->body, false);
    add(picture, "</div>");
}

static void draw_parallel(Picture *picture, const MonacoStatement *parallel)
{
    buffer_format(picture->out, "<div class=parallel data-number=%d title=PARALLEL>",
                  parallel->number);
    LIST_FOR(const Arm, branch, parallel->arms) {
        add(picture, "<div class=branch");
        add_thread(picture, "thread", branch->number);
        add(picture, ">");
        draw_flow(picture, branch->body, false);
        add(picture, "</div>");
    }
    add(picture, "</div>");
}

static void draw_statement(Picture *picture, const MonacoStatement *statement)
{
    if (statement->kind == MONACO_BLOCK)
        draw_block(picture, statement);
    else if (statement->kind == MONACO_IF)
        draw_if(picture, statement->arms);
    else if (statement->kind == MONACO_FOR || statement->kind == MONACO_WHILE)
        draw_loop(picture, statement);
    else if (statement->kind == MONACO_PARALLEL)
        draw_parallel(picture, statement);
    else
        draw_step(picture, statement);
}

/* Routines, and the tree. */

static void draw_routine(Picture *picture, Callee routine, const char *owner)
{
    picture->routine = routine;
    add(picture, "<details class=routine open");
    if (routine.instance != NULL) {
        buffer_format(picture->out, " data-instance=%d", routine.instance->index);
        add_attribute(picture, "calls", controller_calls(picture->controller, routine));
    }
    add_thread(picture, "thread", 0);
    add(picture, "><summary><span class=name><i>");
    markup_add(picture->out, MARKUP_HTML, owner);
    add(picture, ".</i>");
    monaco_print_head(&picture->text, routine.member);
    flush_text(picture);
    add(picture, "</span><span class=status></span></summary>");
    draw_block(picture, routine.member->block);
    add(picture, "</details>\n");
}

/* Returns how many routines there was no room for. */
static int draw_routines(Picture *picture, const Component *component, const Instance *instance)
{
    int left_out = 0;
    LIST_FOR(Member *const, member, component->members) {
        if ((*member)->kind != MEMBER_ROUTINE)
            continue;
        if (picture->out->length < MAX_PICTURE_BYTES)
            draw_routine(picture, (Callee){instance, *member},
                         instance != NULL ? instance->name.text : component->name.text);
        else
            left_out++;
    }
    return left_out;
}

static void draw_all_routines(Picture *picture, Arena *arena, const System *system)
{
    bool *is_drawn = ARENA_ARRAY(arena, bool, system->monaco->components.count);
    int left_out = 0;
    LIST_FOR(Instance *const, instance, system->scan) {
        is_drawn[(*instance)->component->index] = true;
        left_out += draw_routines(picture, (*instance)->component, *instance);
    }
    LIST_FOR(Component *const, component, system->monaco->components)
        if ((*component)->kind == COMPONENT_PLAIN && !is_drawn[(*component)->index])
            left_out += draw_routines(picture, *component, NULL);
    if (left_out > 0)
        buffer_format(picture->out, "<p class=remark>and %d more routines</p>", left_out);
}

static void draw_tree(Picture *picture, Arena *arena, const System *system)
{
    int *depths = ARENA_ARRAY(arena, int, system->instances.count);
    for (int i = 0; i < system->scan.count && i < MAX_TREE_ROWS; i++) {
        const Instance *instance = system->scan.items[i], *parent = instance->parent;
        depths[instance->index] = parent == NULL ? 0 : depths[parent->index] + 1;
        bool is_last =
            parent == NULL || parent->children[parent->component->elements - 1] == instance;
        buffer_format(picture->out,
                      "<button class='instance%s%s' data-instance=%d data-depth=%d><span>",
                      instance->component->kind == COMPONENT_NATIVE ? " native" : "",
                      is_last ? " last" : "", instance->index, depths[instance->index]);
        markup_add(picture->out, MARKUP_HTML, instance->name.text);
        add(picture, "</span> <i>");
        markup_add(picture->out, MARKUP_HTML, instance->component->name.text);
        add(picture, "</i></button>\n");
    }
    if (system->scan.count > MAX_TREE_ROWS)
        buffer_format(picture->out, "<p class=remark>and %d more</p>",
                      system->scan.count - MAX_TREE_ROWS);
}

void picture_write(Buffer *out, Arena *arena, const System *system, const Controller *controller)
{
    Picture picture = {.out = out, .controller = controller};
    add(&picture, "<div class=monaco");
    add_attribute(&picture, "object", controller_object(controller));
    add(&picture, "><div class=side><div class=tree>\n");
    draw_tree(&picture, arena, system);
    add(&picture, "</div><label><input type=checkbox name=handlers> Fold handlers</label>"
                  "<label><input type=checkbox name=idle> Fold idle routines</label>"
                  "</div><div class=routines>\n");
    draw_all_routines(&picture, arena, system);
    add(&picture, "</div></div>");
    buffer_free(&picture.text);
}

void picture_draw_tree(Diagram *diagram, const System *system)
{
    int *nodes = ARENA_ARRAY(diagram->arena, int, system->instances.count);
    LIST_FOR(Instance *const, each, system->scan) {
        const Instance *instance = *each;
        bool is_native = instance->component->kind == COMPONENT_NATIVE;
        const char *label =
            arena_format(diagram->arena, "%s\n%s%s", instance->name.text,
                         is_native ? "NATIVE " : "", instance->component->name.text);
        nodes[instance->index] = diagram_add_node(
            diagram, (DiagramNode){is_native ? SHAPE_BOX : SHAPE_STATE, label, .frame = NONE});
        if (instance->parent != NULL)
            diagram_add_edge(diagram,
                             (DiagramEdge){nodes[instance->parent->index], nodes[instance->index],
                                           instance->slot->name.text, .tip = TIP_NONE});
    }
}
