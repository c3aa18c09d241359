# The library that a network can use from anywhere.
EMBEDDED += ciao-src/cinnamons/automata.cnp
