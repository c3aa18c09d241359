# The compiler, and the sources that stand before each program that it compiles: see paste.h.
# stage0/native/runtime is compiled only there.

PASTED_FOLDERS := ir stage0/source stage0/runtime stage0/console stage0/native/runtime
PASTED := $(wildcard $(PASTED_FOLDERS:%=%/*.[ch]))
EMBEDDED += $(wildcard ciao-src/compiler/*.ciao ciao-src/compiler/*.steps) \
            $(filter-out stage0/source/files.% stage0/runtime/queue.%,$(PASTED))
