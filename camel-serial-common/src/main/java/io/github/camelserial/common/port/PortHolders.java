package io.github.camelserial.common.port;

import io.github.camelserial.common.message.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds programs that use a local port without the lock that jSerialComm looks for. It sees those of Linux only. */
record PortHolders(Path processes, Path locks) {
    static final PortHolders SYSTEM = new PortHolders(Path.of("/proc"), Path.of("/var/lock"));

    /** A line of {@code /proc/PID/stat}, up to the number of the controlling terminal. */
    private static final Pattern STAT =
            Pattern.compile("(\\d+) \\((.*)\\) \\S \\d+ \\d+ \\d+ (-?\\d+) .*", Pattern.DOTALL);

    /** Names a process that has the device as its terminal, as a getty does, or holds its UUCP lock file; or null. */
    @Nullable
    String of(Path device) {
        String locker = read(locks.resolve("LCK.." + device.getFileName())).strip();
        try (Stream<Path> all = Files.list(processes)) {
            String terminal = Files.getAttribute(device, "unix:rdev").toString();
            return all.filter(process ->
                            Character.isDigit(process.getFileName().toString().charAt(0)))
                    .map(process -> STAT.matcher(read(process.resolve("stat"))))
                    .filter(stat -> stat.matches()
                            && Long.parseLong(stat.group(1))
                                    != ProcessHandle.current().pid())
                    .filter(stat -> stat.group(1).equals(locker)
                            || (!terminal.equals("0") && stat.group(3).equals(terminal)))
                    .map(stat -> Names.printable(stat.group(2)) + " (process " + stat.group(1) + ")")
                    .findFirst()
                    .orElse(null);
        } catch (IOException | UncheckedIOException | UnsupportedOperationException | IllegalArgumentException e) {
            return null;
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
