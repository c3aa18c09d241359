# `make` builds build/ciao and installs nothing. CC, CFLAGS, CPPFLAGS and LDFLAGS are yours to set;
# BUILD names another folder for a second configuration.

VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
BISON ?= bison
FLEX ?= flex

GENERATED := $(BUILD)/generated
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# A fused multiply-add rounds once, and would make Reals depend on the processor.
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=off -I. -I$(GENERATED)
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP

# The files that `ciao` carries inside it. A folder's part.mk may add to them.
EMBEDDED := $(wildcard stage1/*.ciao)

GRAMMARS := $(wildcard stage0/*/*.y)
LEXERS := $(wildcard stage0/*/*.l)
GENERATED_HEADERS := $(GRAMMARS:%.y=$(GENERATED)/%.tab.h)
GENERATED_SOURCES := $(GRAMMARS:%.y=$(GENERATED)/%.tab.c) $(LEXERS:%.l=$(GENERATED)/%.lex.c) \
                     $(GENERATED)/builtin_files.c
CLI_SOURCES := $(sort $(wildcard stage0/cli/*.c))
LIBRARY_SOURCES := $(filter-out $(CLI_SOURCES),$(sort $(wildcard ir/*.c stage0/*/*.c)))
CLI_OBJECTS := $(CLI_SOURCES:%.c=$(BUILD)/%.o)
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o) $(GENERATED_SOURCES:.c=.o)

.PHONY: all generated-headers clean FORCE
.SUFFIXES:
.DELETE_ON_ERROR:
.SECONDARY: $(GENERATED_SOURCES) $(GENERATED_HEADERS)

all: $(BUILD)/ciao

generated-headers: $(GENERATED_HEADERS)

include $(sort $(wildcard stage0/*/part.mk scripts/*.mk tests/*.mk tests/*/*.mk))

$(BUILD)/ciao: $(CLI_OBJECTS) $(BUILD)/libciao.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(BUILD)/libciao.a: $(LIBRARY_OBJECTS) $(BUILD)/settings
	@rm -f $@
	@$(AR) rcs $@ $(LIBRARY_OBJECTS)

$(BUILD)/%.o: %.c $(BUILD)/flags | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(GENERATED)/%.o: $(GENERATED)/%.c $(BUILD)/flags | $(GENERATED_HEADERS)
	$(COMPILE) -c -o $@ $<

$(BUILD)/stage0/cli/main.o: LANGUAGE += -DCIAO_VERSION='"$(VERSION)"'

# A grammar takes in the fragments that notations share with a line `%include "PATH"`.
$(GENERATED)/%.tab.c $(GENERATED)/%.tab.h: %.y $(wildcard stage0/*/*.yi) stage0/syntax/splice.awk
	@mkdir -p $(@D)
	awk -f stage0/syntax/splice.awk $< >$(GENERATED)/$*.spliced
	$(BISON) -Wall -d -o $(GENERATED)/$*.tab.c $(GENERATED)/$*.spliced

$(GENERATED)/%.lex.c: %.l
	@mkdir -p $(@D)
	$(FLEX) -o $@ $<

$(GENERATED)/builtin_files.c: scripts/embed $(EMBEDDED) $(BUILD)/settings
	@mkdir -p $(@D)
	scripts/embed $(sort $(EMBEDDED)) >$@

# Rewrites a file only when its text changes, so that what depends on it is remade just then.
remember = mkdir -p $(@D); text='$(subst ','\'',$(1))'; \
           [ "$$(cat $@ 2>/dev/null)" = "$$text" ] || printf '%s\n' "$$text" >$@

$(BUILD)/flags: FORCE
	@$(call remember,$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(VERSION))

$(BUILD)/settings: FORCE
	@$(call remember,$(LIBRARY_SOURCES) $(EMBEDDED))

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/ir $(BUILD)/stage0 $(BUILD)/tests $(GENERATED) -name '*.d' 2>/dev/null)
