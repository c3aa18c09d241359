EMBEDDED += stage0/controller/picture.css stage0/controller/picture.js

# The picture of docs/monaco.md. It needs Chromium.
pictures: docs/images/monaco.png

docs/images/monaco.png: $(BUILD)/ciao FORCE
	PYTHONPATH=tests/view python3 -B tests/monaco/screenshot.py $(BUILD)/ciao $@
