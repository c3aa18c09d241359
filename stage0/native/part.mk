# The compiler, and the sources that it pastes into each program: see paste.h. stage0/native/runtime
# is compiled only there.

EMBEDDED += $(wildcard ciao-src/compiler/*.ciao ciao-src/compiler/*.steps) \
            $(wildcard ir/*.[ch] stage0/source/*.[ch] stage0/runtime/*.[ch] stage0/console/*.[ch]) \
            $(wildcard stage0/native/runtime/*.[ch])
