# The compiler, and the sources that stand before each program that it compiles: see paste.h.
# stage0/native/runtime is compiled only there.

PASTED_FOLDERS := ir/support ir/values ir/program ir/printing stage0/front/source \
                  stage0/engine/runtime stage0/engine/console stage0/native/runtime
PASTED := $(wildcard $(PASTED_FOLDERS:%=%/*.[ch])) stage0/front/load/notation.h
CORE_EMBEDDED += $(wildcard ciao-src/compiler/*.steps ciao-src/compiler/*/*.steps) \
            $(filter-out stage0/front/source/files.% stage0/engine/runtime/queue.%,$(PASTED))
