package io.github.camelserial.common.port;

import com.fazecast.jSerialComm.SerialPort;
import io.github.camelserial.common.api.Internal;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The serial ports of this computer. */
@Internal
public final class LocalPorts {
    private LocalPorts() {}

    /**
     * One port.
     *
     * @param path what follows {@code serial:}
     * @param description what the driver calls it
     */
    public record Entry(String path, String description) {}

    /**
     * The ports in order of path. Pseudo-terminals are not among them, although they can be opened.
     *
     * @throws IOException if the native library cannot load
     */
    public static List<Entry> list() throws IOException {
        try {
            return Stream.of(SerialPort.getCommPorts())
                    .map(port -> new Entry(
                            SerialOpener.WINDOWS ? port.getSystemPortName() : port.getSystemPortPath(),
                            port.getPortDescription()))
                    .sorted(Comparator.comparing(Entry::path))
                    .toList();
        } catch (LinkageError e) {
            throw SerialErrors.noLibrary(e);
        }
    }
}
