# The compiler, and the sources that stand before each program that it compiles: see paste.h.
# stage0/native/runtime is compiled only there.

PASTED := $(wildcard ir/*.[ch] $(foreach folder,source runtime console native/runtime,stage0/$(folder)/*.[ch]))
EMBEDDED += $(wildcard ciao-src/compiler/*.ciao ciao-src/compiler/*.steps) \
            $(filter-out stage0/source/files.% stage0/runtime/queue.%,$(PASTED))
