# `make` builds build/ciao and installs nothing; `make core` builds build/ciao-core, which has only
# what the bootstrap needs. V=1 shows the commands. CC, CFLAGS, CPPFLAGS and LDFLAGS are yours to
# set; BUILD names another folder for a second configuration.

VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
BISON ?= bison
FLEX ?= flex
# How the C compiler notes the headers that a file reads. tcc wants -MD.
DEPEND ?= -MMD -MP

GENERATED := $(BUILD)/generated
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# Reals must not depend on the processor: a fused multiply-add skips a rounding, and the x87 unit of
# 32-bit x86 adds one.
IS_X87 := $(filter __i386__,$(shell $(CC) $(CFLAGS) -dM -E - </dev/null 2>/dev/null))
ROUNDING := -ffp-contract=off $(if $(IS_X87),-msse2 -mfpmath=sse)
# On macOS, _XOPEN_SOURCE alone would hide mkdtemp.
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -D_DARWIN_C_SOURCE $(ROUNDING) -I. -I$(GENERATED)

# `$(call show,WORD,FILE) COMMAND` prints the word and the file in place of the command. `make -s`
# prints neither.
IS_SILENT := $(findstring s,$(firstword -$(MAKEFLAGS)))
show = $(if $(filter 1,$(V))$(IS_SILENT),,@printf '  %-6s %s\n' $(1) $(2);)
COMPILE = $(call show,CC,$<) $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(DEPEND) -c -o $@ $<
LINK = $(call show,LINK,$@) $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

# The parts, as docs/architecture.md draws them. The core builds without the others.
CORE_FOLDERS := ir/* stage0/front/* stage0/engine/* stage0/native
OTHER_FOLDERS := stage0/tools/* stage0/languages/* stage0/languages/*/*

files_in = $(sort $(wildcard $(addsuffix /$(2),$(1))))
objects_of = $(patsubst %.c,$(BUILD)/%.o,$(call files_in,$(1),*.c)) \
             $(patsubst %.y,$(GENERATED)/%.tab.o,$(call files_in,$(1),*.y)) \
             $(patsubst %.l,$(GENERATED)/%.lex.o,$(call files_in,$(1),*.l))

CORE_OBJECTS := $(call objects_of,$(CORE_FOLDERS))
OTHER_OBJECTS := $(call objects_of,$(OTHER_FOLDERS))
COMMAND_OBJECTS := $(call objects_of,stage0/cli stage0/cli/tools)
CORE_COMMAND_OBJECTS := $(patsubst %.c,$(BUILD)/core/%.o,$(call files_in,stage0/cli,*.c))
# The tests link to this library, and read programs through the table of notations.
LIBRARY_OBJECTS := $(CORE_OBJECTS) $(OTHER_OBJECTS) $(BUILD)/stage0/cli/notations.o \
                   $(GENERATED)/builtin_files.o
GRAMMARS := $(call files_in,$(CORE_FOLDERS) $(OTHER_FOLDERS),*.y)
GENERATED_HEADERS := $(GRAMMARS:%.y=$(GENERATED)/%.tab.h)

# The files that both executables carry inside them, and those that only `ciao` does. A folder's
# part.mk may add to either.
CORE_EMBEDDED := $(wildcard stage1/*.ciao)
EMBEDDED :=

.PHONY: all core generated-headers clean FORCE
.SUFFIXES:
.DELETE_ON_ERROR:
.SECONDARY: $(GENERATED_HEADERS) $(patsubst %.o,%.c,$(filter $(GENERATED)/%,$(LIBRARY_OBJECTS)))

all: $(BUILD)/ciao
core: $(BUILD)/ciao-core
generated-headers: $(GENERATED_HEADERS)

include $(call files_in,$(CORE_FOLDERS) $(OTHER_FOLDERS) scripts/make tests tests/*,*.mk)

$(BUILD)/ciao: $(COMMAND_OBJECTS) $(BUILD)/libciao.a
	$(LINK)

$(BUILD)/ciao-core: $(CORE_COMMAND_OBJECTS) $(CORE_OBJECTS) $(GENERATED)/core_files.o
	$(LINK)

$(BUILD)/libciao.a: $(LIBRARY_OBJECTS) $(BUILD)/settings
	$(call show,AR,$@) rm -f $@ && $(AR) rcs $@ $(LIBRARY_OBJECTS)

$(BUILD)/%.o: %.c $(BUILD)/flags | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE)

$(BUILD)/core/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) -DCIAO_CORE

$(GENERATED)/%.o: $(GENERATED)/%.c $(BUILD)/flags | $(GENERATED_HEADERS)
	$(COMPILE)

$(BUILD)/stage0/cli/main.o $(BUILD)/core/stage0/cli/main.o: LANGUAGE += -DCIAO_VERSION='"$(VERSION)"'

# A grammar takes in the fragments that notations share with a line `%include "PATH"`.
SPLICE := stage0/front/syntax/splice.awk
$(GENERATED)/%.tab.c $(GENERATED)/%.tab.h: %.y $(wildcard stage0/front/syntax/*.yi) $(SPLICE)
	@scripts/make/check-bison $(BISON)
	@mkdir -p $(@D)
	$(call show,BISON,$<) awk -f $(SPLICE) $< >$(GENERATED)/$*.spliced && \
	    $(BISON) -Wall -d -o $(GENERATED)/$*.tab.c $(GENERATED)/$*.spliced

$(GENERATED)/%.lex.c: %.l
	@mkdir -p $(@D)
	$(call show,FLEX,$<) $(FLEX) -o $@ $<

$(GENERATED)/core_files.c $(GENERATED)/builtin_files.c: scripts/make/embed $(CORE_EMBEDDED) $(BUILD)/settings
	@mkdir -p $(@D)
	$(call show,EMBED,$@) $< $(sort $(filter-out $< $(BUILD)/settings,$^)) >$@
$(GENERATED)/builtin_files.c: $(EMBEDDED)

# Rewrites a file only when its text changes, so that what depends on it is remade just then.
remember = mkdir -p $(@D); text='$(subst ','\'',$(1))'; \
           [ "$$(cat $@ 2>/dev/null)" = "$$text" ] || printf '%s\n' "$$text" >$@

$(BUILD)/flags: FORCE
	@$(call remember,$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(VERSION))

$(BUILD)/settings: FORCE
	@$(call remember,$(LIBRARY_OBJECTS) $(CORE_EMBEDDED) $(EMBEDDED))

clean:
	rm -rf $(BUILD)

-include $(shell find $(addprefix $(BUILD)/,ir stage0 core tests generated) -name '*.d' 2>/dev/null)
