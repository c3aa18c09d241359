# ciao-lsp is built where Jansson is installed; `make JANSSON=no` leaves it out even there. Its
# sources are in folders of their own, so that no other executable takes them in.

JANSSON_LIBS ?= -ljansson
ifndef JANSSON
JANSSON := $(shell $(CC) $(CPPFLAGS) -include jansson.h -E -x c /dev/null >/dev/null 2>&1 && echo yes)
endif

LSP_OBJECTS := $(call objects_of,stage0/tools/lsp/* stage0/cli/lsp)

ifeq ($(JANSSON),yes)
all install: $(BUILD)/ciao-lsp
endif

$(BUILD)/ciao-lsp: $(LSP_OBJECTS) $(BUILD)/libciao.a
	$(LINK) $(JANSSON_LIBS)

$(BUILD)/stage0/cli/lsp/main.o: LANGUAGE += -DCIAO_VERSION='"$(VERSION)"'
# For the type of a folder's entry, where the system tells it.
$(BUILD)/stage0/tools/lsp/workspace/workspace.o: LANGUAGE += -D_DEFAULT_SOURCE
