#!/bin/sh
# Stands before the C++ compiler in a Verilator build. Verilator's own runtime is most of the work and is the same
# every time, so each of its files is compiled once for each set of flags and kept in build/.
for source; do :; done
case "$source" in */include/verilated*.cpp) ;; *) exec "$@" ;; esac
object=$(basename "$source" .cpp).o
cache=$(dirname "$0")/../../build/verilator-runtime
kept=$cache/$({ echo "$@"; "$1" --version; cat "$(dirname "$source")/verilated_config.h"; } | md5sum | cut -c1-32).o
[ -f "$kept" ] && exec cp "$kept" "$object"
"$@" && mkdir -p "$cache" && cp "$object" "$kept.$$" && mv "$kept.$$" "$kept"
