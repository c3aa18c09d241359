# The rule files that `ciao rules` knows by name.
EMBEDDED += $(wildcard ciao-src/mpl/*.ctsl)
