# `make figures` redraws the diagrams of docs/ from the sources. It needs Graphviz.

FIGURES := $(addprefix docs/images/,fig1.svg fig2.svg lift.svg lift-run.svg)
DRAW = $(BUILD)/ciao graph -o $@

.PHONY: figures pictures
figures: $(FIGURES)
pictures: figures

docs/images/fig1.svg: $(BUILD)/ciao FORCE
	$(DRAW) stage1/stage1.ciao --object dispatcher --object queue

docs/images/fig2.svg: $(BUILD)/ciao FORCE
	$(DRAW) stage1/stage1.ciao --object handler --object storage

docs/images/lift.svg: $(BUILD)/ciao FORCE
	$(DRAW) ciao-src/examples/lift.ciao

docs/images/lift-run.svg: $(BUILD)/ciao FORCE
	$(DRAW) ciao-src/examples/lift.ciao --sequence -e 'panel.call(2)' -e 'panel.call(7)' -e 'wait 4'
