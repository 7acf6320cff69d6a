#!/bin/sh
# Runs the application that this script is named after. Honours JAVA_HOME and JAVA_OPTS. Try --help.
set -eu

self=$0
while [ -L "$self" ]; do
    link=$(readlink "$self")
    case $link in /*) self=$link ;; *) self=$(dirname "$self")/$link ;; esac
done
name=${self##*/}
root=$(CDPATH='' cd -P -- "$(dirname "$self")/.." && pwd)

. "$root/lib/jvm.sh"
run_jar "$root/$name.jar" "$@"
