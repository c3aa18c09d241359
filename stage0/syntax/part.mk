# A grammar takes in the fragments that notations share with a line `%include "PATH"` (reader.h).
# This rule stands before the Makefile's plain one, and so serves every grammar.

FRAGMENTS := $(wildcard stage0/*/*.yi)

$(GENERATED)/%.tab.c $(GENERATED)/%.tab.h: %.y $(FRAGMENTS) stage0/syntax/splice.awk
	@mkdir -p $(@D)
	awk -f stage0/syntax/splice.awk $< >$(GENERATED)/$*.spliced
	$(BISON) -Wall -d -o $(GENERATED)/$*.tab.c $(GENERATED)/$*.spliced
