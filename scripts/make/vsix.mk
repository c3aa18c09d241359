# `make vsix` packs the VS Code extension, with its client for `ciao lsp`, as $(BUILD)/ciao.vsix.

VSIX_PACKAGES := build/npm/vsix

.PHONY: vsix

vsix:
	@mkdir -p $(BUILD)
	@. scripts/lib/packages.sh && need_npm_packages scripts/editors/vsix $(VSIX_PACKAGES)
	$(call show,PACK,$(BUILD)/ciao.vsix) NODE_PATH=$(VSIX_PACKAGES)/node_modules \
	    node scripts/editors/vsix/pack.js $(BUILD)/ciao.vsix $(VERSION)
