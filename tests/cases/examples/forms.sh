#!/usr/bin/env bash
# usage: forms.sh PROGRAM FOLDER
# Fails unless the program's printed text, its image and a replay all give the program's trace.
set -euo pipefail
program=$1 folder=$2 script=${1%.ciao}.events

ciao run "$program" -s "$script" --trace >"$folder/trace"
ciao lower "$program" >"$folder/printed.ciao"
ciao compile "$program" -o "$folder/image.cir"

ciao run "$folder/printed.ciao" -s "$script" --trace | cmp - "$folder/trace"
ciao run "$folder/image.cir" -s "$script" --trace | cmp - "$folder/trace"
ciao run "$program" --replay "$folder/trace" --trace | cmp - "$folder/trace"
ciao lower "$folder/image.cir" | cmp - "$folder/printed.ciao"
ciao lower "$folder/printed.ciao" | cmp - "$folder/printed.ciao"
