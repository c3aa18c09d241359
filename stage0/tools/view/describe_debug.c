/* describe_debug.c - a class's DebugInfo, for page/steps.js. */
#include "ir/program/debug_info.h"
#include "stage0/tools/view/describe.h"
#include "stage0/tools/view/json.h"

static void add_numbers(Buffer *out, const char *key, const int *numbers, int count)
{
    json_open_array(out, key);
    for (int i = 0; i < count; i++)
        json_number(out, NULL, numbers[i]);
    buffer_add_byte(out, ']');
}

static void add_variable(Buffer *out, const char *key, const DebugVariable *variable)
{
    json_open_object(out, key);
    json_text(out, "name", variable->name);
    json_number(out, "variable", variable->variable);
    json_number(out, "record", variable->record);
    json_number(out, "cells", variable->cells);
    buffer_add_byte(out, '}');
}

static void add_variables(Buffer *out, const char *key, DebugVariableList variables)
{
    json_open_array(out, key);
    LIST_FOR(const DebugVariable, variable, variables)
        add_variable(out, NULL, variable);
    buffer_add_byte(out, ']');
}

static void add_records(Buffer *out, const DebugInfo *debug)
{
    json_open_array(out, "records");
    LIST_FOR(const DebugRecord, record, debug->records) {
        json_open_named(out, record->name);
        add_variables(out, "fields", record->fields);
        buffer_add_byte(out, '}');
    }
    buffer_add_byte(out, ']');
    json_number(out, "arrayStart", debug->array_start);
    json_number(out, "arrayLength", debug->array_length);
    json_number(out, "movingHandle", debug->moving_handle);
    json_number(out, "movingStart", debug->moving_start);
}

static void add_calls(Buffer *out, const DebugInfo *debug)
{
    json_open_array(out, "routines");
    LIST_FOR(const DebugRoutine, routine, debug->routines) {
        json_open_object(out, NULL);
        json_text(out, "title", routine->title);
        add_numbers(out, "callers", routine->callers.items, routine->callers.count);
        json_number(out, "returnNumber", routine->return_number);
        json_number(out, "depth", routine->depth);
        buffer_add_text(out, "}\n");
    }
    buffer_add_byte(out, ']');
    json_open_array(out, "scopes");
    LIST_FOR(const DebugScope, scope, debug->scopes) {
        json_open_object(out, NULL);
        json_number(out, "routine", scope->routine);
        json_number(out, "outer", scope->outer);
        add_variable(out, "local", &scope->local);
        json_boolean(out, "isInPassing", scope->is_in_passing);
        json_boolean(out, "isMoving", scope->is_moving);
        buffer_add_text(out, "}\n");
    }
    buffer_add_byte(out, ']');
    add_numbers(out, "stateScopes", debug->state_scopes.items, debug->state_scopes.count);
    json_number(out, "callDepth", debug->call_depth);
    json_number(out, "callStack", debug->call_stack);
}

static void add_queues(Buffer *out, const DebugInfo *debug)
{
    json_open_array(out, "queues");
    LIST_FOR(const DebugQueue, queue, debug->queues) {
        json_open_object(out, NULL);
        json_text(out, "event", queue->event);
        json_number(out, "next", queue->next);
        json_number(out, "limit", queue->limit);
        json_number(out, "end", queue->end);
        add_numbers(out, "columns", queue->columns.items, queue->columns.count);
        buffer_add_byte(out, '}');
    }
    buffer_add_byte(out, ']');
}

void describe_debug_info(Buffer *out, const Class *class)
{
    const DebugInfo *debug = class->debug;
    json_open_object(out, "debug");
    add_variables(out, "variables", debug->variables);
    add_records(out, debug);
    add_calls(out, debug);
    add_numbers(out, "savedIn", debug->saved_in, class->variables.count);
    add_queues(out, debug);
    buffer_add_byte(out, '}');
}
