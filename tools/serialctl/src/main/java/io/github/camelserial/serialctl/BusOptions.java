package io.github.camelserial.serialctl;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The {@code --bus} option. */
final class BusOptions {
    @Option(
            names = "--bus",
            paramLabel = "NAME=PORT",
            description = "Defines a bus; may be repeated. PORT is serial:/dev/ttyUSB0, tcp://HOST:PORT,"
                    + " rfc2217://HOST:PORT, listen://HOST:PORT or sim:, with options such as ?baudRate=19200.")
    Map<String, String> buses = new LinkedHashMap<>();
}
