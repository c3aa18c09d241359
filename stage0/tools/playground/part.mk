# `make playground` writes the static folder $(BUILD)/playground; docs/playground.md describes it.

PLAYGROUND := stage0/tools/playground
WASM_CC ?= clang --target=wasm32-wasi
WASM_CFLAGS ?= -O2
WASM_CPPFLAGS := -D_WASI_EMULATED_SIGNAL -D_WASI_EMULATED_MMAN -include $(PLAYGROUND)/wasi/posix.h

.PHONY: playground playground-packages

playground: playground-packages
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/wasm CC='$(WASM_CC)' CFLAGS='$(WASM_CFLAGS)' \
	    CPPFLAGS='$(WASM_CPPFLAGS)' LDFLAGS= LIBEDIT=no $(BUILD)/wasm/ciao.wasm
	$(call show,BUNDLE,$(BUILD)/playground) \
	    node $(PLAYGROUND)/bundle.mjs $(BUILD)/wasm/ciao.wasm $(BUILD)/playground

playground-packages:
	@. scripts/lib/packages.sh && need_packages "$$PLAYGROUND_PACKAGES" && \
	    need_npm_packages $(PLAYGROUND) build/npm/playground

# The objects of `ciao`, but for the one that starts processes. The stack is as large as Linux's,
# and lies first so that an overflow traps. A function that libc lacks is left to the page, which
# names it if it is ever called.
$(BUILD)/ciao.wasm: $(COMMAND_OBJECTS) $(filter-out %/engine/process/process.o,$(LIBRARY_OBJECTS)) \
                    $(call objects_of,$(PLAYGROUND)/wasi)
	$(LINK) -lwasi-emulated-signal \
	    -Wl,-z,stack-size=8388608,--stack-first,--import-undefined,--strip-all

pictures: docs/images/playground.png

docs/images/playground.png: playground
	PYTHONPATH=tests/system/view python3 -B tests/system/playground/measure.py $@
