package io.github.camelserial.common.port;

import java.io.IOException;

/** Why a local port does not open, and what to do about it. */
final class SerialErrors {
    private SerialErrors() {}

    static String missing(String name) {
        return name + " does not exist; plug the adapter in, or correct the path";
    }

    /** For a port that existed a moment ago. The code is an errno, or a system error code on Windows. */
    static String explain(String name, LineSettings settings, int code, boolean windows) {
        String busy = name + " is busy; stop the program or the other bus that has it open";
        String refuses = name + " refuses the line settings " + settings + "; choose another baudRate or format";
        String other = name + " cannot be opened (system error " + code + "); check the adapter and its driver";
        if (windows) {
            return switch (code) {
                case 2, 3 -> missing(name);
                case 5, 32 -> busy;
                case 87 -> refuses;
                default -> other;
            };
        }
        return switch (code) {
            // jSerialComm reports 2 for a port that this JVM has open. 11 and 35 are a held lock on Linux and macOS.
            case 2, 11, 16, 35 -> busy + " (often ModemManager or a getty)";
            case 1, 13 ->
                name + " is forbidden to this user; add the user to the device's group (often dialout or uucp) and"
                        + " log in again, or pass the device to the container";
            case 6, 19 -> missing(name);
            case 21, 25 -> name + " is not a serial port; correct the path";
            case 22 -> refuses;
            default -> other;
        };
    }

    static IOException noLibrary(LinkageError cause) {
        return new IOException(
                "the native library of jSerialComm cannot load, often because the temporary and home folders are"
                        + " read-only or mounted noexec; restart Java with -Djava.io.tmpdir=<a folder that allows"
                        + " execution> or -DjSerialComm.library.path=<a folder that holds the library>",
                cause);
    }
}
