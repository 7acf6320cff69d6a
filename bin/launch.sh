#!/bin/sh
# Usage: launch.sh MODULE [ARGUMENT...]
# Runs a module's application, after building it if its sources have changed. Honours JAVA_HOME and JAVA_OPTS.
set -eu

module=$1
shift
name=${module##*/}
root=$(CDPATH='' cd -P -- "$(dirname "$0")/.." && pwd)
jar=$root/$module/target/$name.jar
stamp=$root/$module/target/launch.stamp

. "$root/bin/jvm.sh"

is_built() {
    [ -f "$jar" ] && [ -f "$stamp" ] && [ -z "$(cd "$root" && find . \( -name target -o -name .git \) -prune \
        -o \( -name pom.xml -o -path '*/src/main/*' \) -newer "$stamp" -print)" ]
}

# Modules share their dependencies' target folders, so one lock covers them all. It ends with the calling subshell.
lock() {
    if command -v flock >/dev/null; then
        exec 9>target/launch.lock
        flock 9
    else
        until mkdir target/launch.lock.d 2>/dev/null; do
            [ -n "${told:-}" ] || echo "Waiting for another build. If none runs, remove $root/target/launch.lock.d"
            told=yes
            sleep 1
        done
        trap 'rmdir target/launch.lock.d' EXIT
        trap 'exit 1' HUP INT TERM
    fi
}

build() (
    command -v mvn >/dev/null || fail "building needs Maven, but mvn is not on the PATH"
    cd "$root"
    mkdir -p target "$module/target"
    lock
    is_built && exit
    echo "Building $name..."
    # The stamp dates from before the build, so that a file saved meanwhile counts as newer.
    rm -f "$stamp"
    touch "$stamp.new"
    mvn -B -q -pl "$module" -am package -Dmaven.test.skip=true 9>&- || fail "the build failed"
    mv "$stamp.new" "$stamp"
)

if ! is_built; then build </dev/null >&2; fi
run_jar "$jar" "$@"
