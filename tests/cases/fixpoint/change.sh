#!/bin/sh
# usage: change.sh NAME SED-SCRIPT
# Writes $SCRATCH/NAME.ciao: stage1 as one file, changed. Fails if the script changes nothing.
set -eu
ciao lower "$ROOT/stage1/stage1.ciao" >"$SCRATCH/original"
sed "$2" "$SCRATCH/original" >"$SCRATCH/$1.ciao"
! cmp -s "$SCRATCH/original" "$SCRATCH/$1.ciao"
