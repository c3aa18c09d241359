/* decode.h - turns what stage1 emits into the records of the program that it runs. stage1 may have
 * been changed and may say anything, so nothing is believed unchecked. */
#ifndef CIAO_TOWER_DECODE_H
#define CIAO_TOWER_DECODE_H

#include "ir/bytecode/encoding.h"
#include "stage0/engine/runtime/environment.h"

/* Makes the call of the interface at `address` with `values` for arguments. Returns false if that
 * is no interface of this kind, or if the values do not fit its parameters. */
bool decode_call(const Encoding *encoding, Value address, InterfaceKind kind, ValueList values,
                 Call *call);

/* `fields` are the arguments of the effect that stands for this kind of record, and `values` what
 * `traceValue` gave before it. Returns false if they make no record. Unlike those of a trace, a
 * RECORD_FAULT may hold a limit. */
bool decode_record(const Encoding *encoding, RecordKind kind, const Value *fields, ValueList values,
                   Record *record);

/* Where the fault with these fields happened. decode_record has accepted them. */
Site decode_fault_site(const Encoding *encoding, const Value *fields);

#endif
