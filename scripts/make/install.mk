# make install, make uninstall and make dist.

PREFIX ?= /usr/local
shell_word = '$(subst ','\'',$(1))'
INSTALLED = $(call shell_word,$(DESTDIR)) $(call shell_word,$(PREFIX))
DISTRIBUTION := ciao-$(VERSION)
LEFT_OUT :=

.PHONY: install uninstall dist

install: $(BUILD)/ciao $(BUILD)/ciao-seed $(BUILD)/ciao.1
	scripts/packaging/install install $(INSTALLED) $(BUILD)

uninstall:
	scripts/packaging/install uninstall $(INSTALLED) $(BUILD)

$(BUILD)/ciao.1: scripts/packaging/manual-page scripts/packaging/ciao.1.in $(BUILD)/ciao
	scripts/packaging/manual-page $(BUILD)/ciao <scripts/packaging/ciao.1.in >$@

# Names, owners, times and modes are fixed, so the same sources give the same tarball.
dist:
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(BUILD)/$(DISTRIBUTION).tar.gz.part --exclude=__pycache__ \
	    $(addprefix --exclude=,$(LEFT_OUT)) \
	    --transform 's,^,$(DISTRIBUTION)/,S' --sort=name --owner=0 --group=0 --numeric-owner \
	    --mtime=2026-01-01T00:00Z --mode=u+rw,go=rX \
	    Makefile README.md ir stage0 stage1 ciao-src tests scripts docs \
	    $(wildcard .ci .clang-* .flake8 .eslintrc* .gitattributes .gitignore)
	mv $(BUILD)/$(DISTRIBUTION).tar.gz.part $(BUILD)/$(DISTRIBUTION).tar.gz
	@echo $(BUILD)/$(DISTRIBUTION).tar.gz
