EMBEDDED += stage0/languages/monaco/lower/picture.css stage0/languages/monaco/lower/picture.js

# The picture of docs/monaco.md. It needs Chromium.
pictures: docs/images/monaco.png

docs/images/monaco.png: $(BUILD)/ciao FORCE
	PYTHONPATH=tests/system/view python3 -B tests/differential/monaco/screenshot.py $(BUILD)/ciao $@
