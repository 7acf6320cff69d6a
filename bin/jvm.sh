# shellcheck shell=sh
# Finds and starts Java. Sourced by launch.sh and by the archives' start script, which set $name first.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fail() {
    printf '%s: %s\n' "$name" "$1" >&2
    exit 1
}

# Java decodes arguments and file names by the locale, and under C (cron, systemd, containers) loses all but ASCII.
case $(locale charmap 2>/dev/null || true) in
'' | ANSI_X3.4-1968 | *ASCII)
    LC_ALL=$(locale -a 2>/dev/null | grep -i -E '^(C|en_US)\.utf-?8$' | head -n 1)
    export LC_ALL="${LC_ALL:-C.UTF-8}"
    ;;
esac

command -v "$java" >/dev/null || fail "cannot find $java; install Java 17 or newer or correct JAVA_HOME"

# Usage: run_jar JAR [ARGUMENT...]
run_jar() {
    # Java cannot ask whether stdout alone is a terminal.
    terminal=false
    if [ -t 1 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; fi
    keyboard=false
    if [ -t 0 ]; then keyboard=true; fi

    # At a wire's pace, a short run would be over before Java thought its code worth compiling.
    early=
    if [ "$name" = serialctl ] && [ "${2:-}" = send ]; then
        early='-XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.05'
    fi

    set -f
    # shellcheck disable=SC2086 # Both hold several words.
    exec "$java" -Dcamelserial.terminal=$terminal -Dcamelserial.keyboard=$keyboard $early ${JAVA_OPTS:-} -jar "$@"
}
