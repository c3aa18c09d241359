#include "stage0/native/runtime/faults.h"

#include "stage0/native/runtime/services.h"
#include "stage0/native/runtime/variables.h"

static void end_run(Site *at, Fault fault, Value message)
{
    Run *run = at->run;
    const CompiledSite *site = site_description(at);
    if (!fault_is_limit(fault))
        run_trace(run, &(Record){.kind = RECORD_FAULT, .fault = fault, .value = message});
    outcome_set_fault(&run->outcome, fault, (Position){site->file, site->line, site->column, 0},
                      site->object, message);
    run->outcome.time = run->clock.now;
    run_recall_part(run);
}

/* In another notation, the user wrote only the names that its lowering has passed on. */
static const char *name_variable(const Site *at, int index)
{
    const Program *program = at->run->compiled->program;
    const Variable *variable =
        &program_class(program, site_description(at)->object)->variables.items[index];
    return program->notation != NULL ? variable->shown_name : variable_shown_name(variable);
}

/* Of the array that a site reads or writes. No expression changes an array, so its length is still
 * what it was then. */
static void describe_array(Site *at, const char **name, Value *length)
{
    const CompiledSite *site = site_description(at);
    *name = name_variable(at, site->array);
    *length = value_integer(variables_find_array(at->run, site->object, site->array)->length);
}

static void name_operand(Site *at, CompiledOperand origin, FaultOperand *operand)
{
    const Program *program = at->run->compiled->program;
    if (origin.kind == OPERAND_VARIABLE) {
        operand->name = name_variable(at, origin.index);
    } else if (origin.kind == OPERAND_ELEMENT) {
        operand->index = value_integer(at->run->sites[origin.index].index);
        describe_array(&at->run->sites[origin.index], &operand->name, &operand->length);
    } else if (origin.kind != OPERAND_NAMELESS) {
        const Interface *interface =
            program_interface(program, site_description(at)->object, origin.index);
        if (!interface->is_generated && program->notation == NULL)
            operand->name = origin.kind == OPERAND_QUERY
                                ? interface->name
                                : interface->parameters.items[origin.parameter].name;
    }
}

static void name_operands(Site *at, FaultDetails *details)
{
    for (int i = 0; i < MAX_OPERANDS; i++)
        name_operand(at, site_description(at)->operands[i], &details->operands[i]);
    if (details->use == USE_INDEX)
        describe_array(at, &details->array, &details->length);
}

Box run_fault(Site *at, Fault fault, FaultDetails *details)
{
    Run *run = at->run;
    if (!run_has_ended(run)) {
        end_run(at, fault, value_unset());
        if (details != NULL && fault_has_details(fault)) {
            name_operands(at, details);
            outcome_add_details(&run->outcome, details);
        }
    }
    /* The code may take this for a value of any type. Only a string could do harm if it were none.
     */
    return box_string(heap_type_name(&run->heap, TYPE_STRING));
}

static Fault misuse_fault(OperandUse use, Type given)
{
    if (given == TYPE_INTEGER && (use == USE_INDEX || use == USE_DELAY))
        return use == USE_INDEX ? FAULT_INDEX : FAULT_OVERFLOW;
    return given == TYPE_UNSET ? FAULT_UNSET : FAULT_MISMATCH;
}

Box run_misuse(Site *at, OperandUse use, Box operand)
{
    FaultDetails details = {.use = use};
    details.operands[0].value = value_of(operand);
    return run_fault(at, misuse_fault(use, operand.type), &details);
}

void run_fail(Box message, Site *at)
{
    if (message.type != TYPE_STRING)
        run_misuse(at, USE_MESSAGE, message);
    else if (!run_has_ended(at->run))
        end_run(at, FAULT_FAILED, value_of(message));
}
