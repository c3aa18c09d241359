#!/bin/sh
# Prints a program whose one automaton goes once round a ring of $1 states.
echo 'ciao Ring class Ring events start tick states'
echo 'S0 -> start / tick -> S1'
seq 2 "$1" | awk -v size="$1" '{ print "S" $1 - 1 " -> tick / tick -> S" $1 % size }'
echo 'scheme objects ring = new Ring(S0) .'
