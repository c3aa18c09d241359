# The program behind scripts/mutate: `make build/mutate`.

$(BUILD)/mutate: $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard tests/mutation/*.c))) $(BUILD)/libciao.a
	$(LINK)

# For `scripts/mutate --c`: how to compile one file quickly, and how to link it with all the rest.
.PHONY: mutant-commands
mutant-commands: all
	@echo '$(CC) $(LANGUAGE) $(CPPFLAGS) -O0 -Werror=incompatible-pointer-types -Werror=int-conversion -c'
	@echo '$(CC) $(CFLAGS) $(LDFLAGS) -s $(COMMAND_OBJECTS) $(BUILD)/libciao.a'
