package io.github.camelserial.meandr.driver;

import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.meandr.protocol.Status;

/** Turns a status byte into an error that says what to try. */
final class Refusals {
    private Refusals() {}

    static DeviceRefusedException of(Incident incident, int code) {
        String problem = "the display refused the request with status " + Bytes.of(code) + ": ";
        Status status = Status.of(code).orElse(null);
        if (status == null) {
            return new DeviceRefusedException(
                    incident, problem + "the manual has no such status", "Ask the display's maker.", false);
        }
        boolean damage = status == Status.BAD_CHECKSUM || status == Status.TIMEOUT;
        return new DeviceRefusedException(incident, problem + status.meaning(), advice(status), damage);
    }

    private static String advice(Status status) {
        return switch (status) {
            case WRONG_LENGTH ->
                "Set digits to the cell's width. For setAddress and writeSettings, check serviceCodes.";
            case UNKNOWN_COMMAND -> "This model may lack the command.";
            case BAD_CHECKSUM -> "Check the line for noise, and its termination.";
            case TIMEOUT -> "Bytes were lost or delayed: check the adapter or device server for gaps within a frame.";
            case WRONG_MASTER -> "The display expects a master other than 0: check its set-up.";
            case OK, BAD_VALUE -> "Check line, column and the command's values against the display.";
        };
    }
}
