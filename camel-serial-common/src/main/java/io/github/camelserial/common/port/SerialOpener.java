package io.github.camelserial.common.port;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Opens a local port. */
record SerialOpener(String path, Keying keying) implements PortOpener {
    static final boolean WINDOWS = File.separatorChar == '\\';
    private static final int EACCES = 13;

    @Override
    public Port open(LineSettings settings, PortListener listener) throws IOException {
        String device = WINDOWS ? path : resolve(settings);
        String holder = WINDOWS ? null : PortHolders.SYSTEM.of(Path.of(device));
        if (holder != null) {
            throw new IOException(path + " is busy; stop " + holder + ", which is using it");
        }
        // A Linux pseudo-terminal keeps neither parity nor a shorter character, and a second open that asks for them
        // fails. Not asking beats jSerialComm's disablePortConfiguration, which would leave reads non-blocking.
        LineSettings applied = device.startsWith("/dev/pts/")
                ? new LineSettings(settings.baudRate(), 8, LineSettings.Parity.NONE, settings.stopBits())
                : settings;
        try {
            return LocalPort.start(path, NativeLine.open(path, device, applied, keying), settings, keying, listener);
        } catch (LinkageError e) {
            throw SerialErrors.noLibrary(e);
        }
    }

    /** Left to itself, jSerialComm swaps a missing path for any device in /dev that has the same file name. */
    private String resolve(LineSettings settings) throws IOException {
        try {
            return (path.contains("/") ? Path.of(path) : Path.of("/dev", path))
                    .toRealPath()
                    .toString();
        } catch (NoSuchFileException | InvalidPathException e) {
            throw new IOException(SerialErrors.missing(path), e);
        } catch (AccessDeniedException e) {
            throw new IOException(SerialErrors.explain(path, settings, EACCES, false), e);
        }
    }
}
