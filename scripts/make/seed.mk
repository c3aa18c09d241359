# The seed, for scripts/fixpoint and the tests. It needs none of this: `cc -o seed stage0/seed/*.c`.

SEED_SOURCES := $(sort $(wildcard stage0/seed/*.c))

all: $(BUILD)/ciao-seed

$(BUILD)/ciao-seed: $(SEED_SOURCES:%.c=$(BUILD)/%.o)
	$(LINK)

$(BUILD)/stage0/seed/%.o: LANGUAGE := -std=c99 $(ROUNDING)
