#!/bin/sh
# usage: heavy.sh chain|sum|load N
# Prints a program that makes a correct stage1 work for long without a record.
repeat() { awk -v n="$1" "BEGIN { for (i = 1; i <= n; i++) $2 }"; }
echo 'ciao Heavy class C events start effects result(n : Integer)'
case $1 in
chain) # one step makes 2^N calls
    echo 'assertions q0 : Integer <- 1'
    repeat "$2" 'print "q" i " : Integer <- q" i - 1 " + q" i - 1'
    echo "states S -> start / result(q$2) -> S"
    ;;
sum) # one formula has 500 N slow instructions
    echo 'variables x : Real := 1.5 states S -> start / result(0'
    repeat "$2" '{ printf "+ (0"; for (k = 0; k < 250; k++) printf " + int(x)"; print ")" }'
    echo ') -> S'
    ;;
load) # N states, of which the run sees one
    echo 'states S -> start -> S1'
    repeat "$2" 'print "S" i " -> start / result(" i ") -> S" i + 1'
    ;;
esac
echo 'scheme objects c = new C(S).'
