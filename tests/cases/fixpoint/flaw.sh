#!/bin/sh
# usage: flaw.sh FLAW
# Checks the fixpoint with an impostor that has this flaw. Prints how it failed, and the status.
cd "$SCRATCH" || exit
sed "/^    FLAW =/s/\".*\"/\"$1\"/" "$OLDPWD/impostor.ciao" >impostor.ciao
ciao fixpoint "$OLDPWD/echo.ciao" -e 'echo.say(hi)' --stage1 impostor.ciao >report
status=$?
sed -n '1p; /^T(P, 1):/,$ { /^>/p; }' report
exit $status
