package io.github.camelserial.cli;

import org.slf4j.LoggerFactory;

/** Sets slf4j-simple up for people at a terminal. Whatever {@code JAVA_OPTS} sets is left as it is. */
final class Logging {
    private static final String DEFAULT_LEVEL = "org.slf4j.simpleLogger.defaultLogLevel";
    private static final boolean LEVEL_IS_STATED = System.getProperty(DEFAULT_LEVEL) != null;

    private Logging() {}

    static void configure(boolean verbose) {
        set("defaultLogLevel", verbose ? "info" : "warn");
        set("log.io.github.camelserial", verbose ? "debug" : "warn");
        // These log, with a stack trace, the same failures that the command reports in a line.
        set("log.org.apache.camel", verbose ? "info" : "off");
        set("log.io.netty", verbose ? "info" : "off");
        set("showDateTime", "true");
        set("dateTimeFormat", verbose ? "HH:mm:ss.SSS" : "yyyy-MM-dd HH:mm:ss");
        set("showThreadName", String.valueOf(verbose));
        set("showShortLogName", String.valueOf(verbose));
        set("showLogName", "false");
    }

    static void showRouteLogs() {
        if (!LEVEL_IS_STATED) {
            System.setProperty(DEFAULT_LEVEL, "info");
        }
        showOutageEnds();
    }

    /** An outage is a warning, so its end must show too. */
    static void showOutageEnds() {
        set("log.io.github.camelserial.common.bus", "info");
        set("log.io.github.camelserial.timetable", "info");
        set("log.io.github.camelserial.signs", "info");
    }

    static void quietenOutages() {
        if (!LoggerFactory.getLogger(Logging.class).isDebugEnabled()) {
            set("log.io.github.camelserial.common.bus.wire.Connection", "error");
            set("log.io.github.camelserial.common.bus.scheduler.DeviceHealth", "error");
        }
    }

    private static void set(String option, String value) {
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + option, value);
    }
}
