# The program behind scripts/mutate: `make build/mutate`.

$(BUILD)/mutate: $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard tests/mutation/*.c))) $(BUILD)/libciao.a
	$(LINK)
