# One libFuzzer target; scripts/fuzz gives the compiler and the flags.

.PRECIOUS: $(BUILD)/%.o

$(BUILD)/%_fuzz: $(BUILD)/tests/fuzz/%_fuzz.o $(BUILD)/tests/fuzz/fuzz.o $(BUILD)/libciao.a
	$(LINK) -fsanitize=fuzzer

$(BUILD)/seed_fuzz: $(patsubst %.c,$(BUILD)/%.o,tests/fuzz/seed_fuzz.c $(filter-out %/main.c,$(SEED_SOURCES)))
	$(LINK) -fsanitize=fuzzer
