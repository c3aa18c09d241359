/* inquiry.h - the details of a fault, from the instruction that faulted. The bytecode gives the
 * names, and says which cells and arrays to look at. Whoever holds those gives their values: stage0
 * at once, and stage1 when the adapter asks it. */
#ifndef CIAO_INTERPRETER_INQUIRY_H
#define CIAO_INTERPRETER_INQUIRY_H

#include "ir/bytecode/bytecode.h"
#include "stage0/engine/runtime/fault_details.h"

/* Asks for the value of a cell, or for the length of an array. */
typedef struct {
    bool is_for_length;
    int number;
    Value *answer; /* in the inquiry's details */
} InquiryProbe;

/* An operand has a value, and may have an index and a length. */
enum { MAX_PROBES = 3 * MAX_OPERANDS };

typedef struct {
    FaultDetails details;
    InquiryProbe probes[MAX_PROBES];
    int count;
} Inquiry;

/* The details are whole once every probe has its answer. There is no probe if the fault has no
 * details. The inquiry points into itself, so it may not be copied. */
void inquiry_open(Inquiry *inquiry, const Bytecode *code, int instruction, Fault fault);

#endif
