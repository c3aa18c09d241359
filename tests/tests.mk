# The Criterion suites, as one program: `make build/unit-tests`. `make build/NAME_test` builds one.

UNIT_SUITES := $(sort $(wildcard tests/unit/*_test.c))
UNIT_SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(filter-out $(UNIT_SUITES),$(wildcard tests/unit/*.c)))
LINK_SUITES = $(LINK) -lcriterion

# Criterion's macros define functions without declaring them first.
$(BUILD)/tests/unit/%.o: WARNINGS += -Wno-missing-prototypes -Wno-pedantic

.SECONDARY: $(UNIT_SUITES:%.c=$(BUILD)/%.o) $(UNIT_SUPPORT)

$(BUILD)/unit-tests: $(UNIT_SUITES:%.c=$(BUILD)/%.o) $(UNIT_SUPPORT) $(BUILD)/libciao.a
	$(LINK_SUITES)

$(BUILD)/%_test: $(BUILD)/tests/unit/%_test.o $(UNIT_SUPPORT) $(BUILD)/libciao.a
	$(LINK_SUITES)

# `make sanitized` builds under AddressSanitizer and UBSan, in a folder of its own. That build also
# counts coverage, so that the fuzz targets can share it.
SANITIZERS := -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all
GOALS ?= ciao ciao-lsp ciao-seed unit-tests

.PHONY: sanitized
sanitized:
	$(MAKE) BUILD=$(BUILD)/sanitized CC=clang CFLAGS='-O1 -gline-tables-only $(SANITIZERS)' \
	    $(GOALS:%=$(BUILD)/sanitized/%)
