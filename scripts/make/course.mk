# `make course-handout` packs the project without the course's solutions.
# `make course-figures` redraws the pictures of docs/course/. It needs Graphviz.

COURSE := docs/course
COURSE_FIGURES := $(addprefix $(COURSE)/images/,\
                    turnstile.svg stairs.svg collatz.svg dispatcher.svg tower.svg compiler.svg \
                    rules.svg) \
                  docs/images/airlock-semantic.svg

.PHONY: course-handout course-figures figures

# The course's test goes too, since it needs the solutions and tells what is in them.
course-handout:
	@$(MAKE) --no-print-directory dist DISTRIBUTION=ciao-course-$(VERSION) \
	    LEFT_OUT='$(COURSE)/solutions tests/system/course'

course-figures: $(COURSE_FIGURES)
figures: course-figures

$(COURSE_FIGURES): $(BUILD)/ciao FORCE

$(COURSE)/images/turnstile.svg:
	$(BUILD)/ciao graph $(COURSE)/programs/turnstile.ciao --class Gate --sideways -o $@

$(COURSE)/images/stairs.svg:
	$(BUILD)/ciao graph $(COURSE)/programs/stairs.ciao --sequence -e button.press -e 'wait 60' -o $@

$(COURSE)/images/collatz.svg:
	$(BUILD)/ciao graph $(COURSE)/programs/collatz.steps --class Counter -o $@

$(COURSE)/images/dispatcher.svg:
	$(BUILD)/ciao graph stage1/stage1.ciao --class Dispatcher -o $@

$(COURSE)/images/%.svg: $(COURSE)/images/%.dot
	dot -Tsvg $< -o $@

docs/images/airlock-semantic.svg:
	$(BUILD)/ciao verify $(COURSE)/airlock.ciao --graph $@
