EMBEDDED += $(wildcard $(addprefix stage0/tools/view/page/*.,html css js))

# `make pictures` takes the README's picture of the page, besides the figures. It needs Chromium.
.PHONY: pictures
pictures: docs/images/view.png

docs/images/view.png: $(BUILD)/ciao FORCE
	python3 -B tests/system/view/picture.py $(BUILD)/ciao $@
