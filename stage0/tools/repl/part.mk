# `ciao repl` edits lines with libedit, which it looks for when it starts; nothing links to it.
# `make LIBEDIT=no` leaves even that out, for a static build or a libc without dlopen.
LIBEDIT ?= yes

$(BUILD)/stage0/tools/repl/keyboard_editor.o: $(BUILD)/libedit
$(BUILD)/stage0/tools/repl/keyboard_editor.o: LANGUAGE += $(if $(filter no,$(LIBEDIT)),-DCIAO_WITHOUT_LIBEDIT)

$(BUILD)/libedit: FORCE
	@$(call remember,$(LIBEDIT))
