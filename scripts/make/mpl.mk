# The picture of the lesson on rules. It needs Graphviz.

course-figures: docs/course/images/rules.svg

docs/course/images/rules.svg: FORCE
	dot -Tsvg docs/course/images/rules.dot -o $@
