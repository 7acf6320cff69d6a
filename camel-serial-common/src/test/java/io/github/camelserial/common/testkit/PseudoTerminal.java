package io.github.camelserial.common.testkit;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** A pseudo-terminal in raw mode. This object is the master; the host opens {@link #path()} as a serial port. */
public final class PseudoTerminal implements AutoCloseable {
    private static final int READ_WRITE_NO_CONTROLLING_TTY = 2 | (Platform.isMac() ? 0x20000 : 0x100);
    private static final short POLLIN = 1;
    private static final short POLLHUP = 0x10;
    /** How soon the reader sees that it is to end. */
    private static final int POLL_MILLIS = 20;

    private final LibC libc = Native.load("c", LibC.class, Map.of(Library.OPTION_FUNCTION_MAPPER, LibC.NAMES));
    private final int master;
    private final Path path;
    private final Thread reader;
    private volatile boolean closed;

    interface LibC extends Library {
        com.sun.jna.FunctionMapper NAMES = (library, method) -> method.getName().replace("posixOpenpt", "posix_openpt");

        int posixOpenpt(int flags) throws LastErrorException;

        int grantpt(int fd);

        int unlockpt(int fd);

        String ptsname(int fd);

        int open(String path, int flags);

        int tcgetattr(int fd, Pointer termios);

        void cfmakeraw(Pointer termios);

        int tcsetattr(int fd, int when, Pointer termios);

        int poll(byte[] pollfd, NativeLong count, int millis);

        NativeLong read(int fd, byte[] buffer, NativeLong count);

        NativeLong write(int fd, byte[] buffer, NativeLong count);

        int close(int fd);
    }

    /** @param fromHost hears what the host writes, on this terminal's own thread */
    public PseudoTerminal(Consumer<byte[]> fromHost) {
        master = libc.posixOpenpt(READ_WRITE_NO_CONTROLLING_TTY);
        check(libc.grantpt(master));
        check(libc.unlockpt(master));
        synchronized (PseudoTerminal.class) {
            path = Path.of(libc.ptsname(master));
        }
        // Opening and closing the host's side once also makes the master report a hang-up until the host comes.
        int slave = check(libc.open(path.toString(), READ_WRITE_NO_CONTROLLING_TTY));
        try (Memory termios = new Memory(256)) {
            check(libc.tcgetattr(slave, termios));
            libc.cfmakeraw(termios);
            check(libc.tcsetattr(slave, 0, termios));
        }
        libc.close(slave);
        reader = Threads.start("far-end " + path, () -> read(fromHost));
    }

    public static boolean isSupported() {
        return Platform.isLinux() || Platform.isMac();
    }

    /** The host's side, such as {@code /dev/pts/3}. */
    public Path path() {
        return path;
    }

    /** Whether the host has its side open. */
    public synchronized boolean isConnected() {
        return !closed && (poll(0) & POLLHUP) == 0;
    }

    /** Sends to the host, or drops the bytes if it is not connected. */
    public synchronized void send(byte[] bytes) {
        byte[] rest = bytes;
        while (rest.length > 0 && isConnected()) {
            int count = libc.write(master, rest, new NativeLong(rest.length)).intValue();
            rest = Arrays.copyOfRange(rest, Math.max(0, count), rest.length);
        }
    }

    private void read(Consumer<byte[]> fromHost) {
        byte[] buffer = new byte[4096];
        while (!closed) {
            int events = poll(POLL_MILLIS);
            int count = (events & POLLIN) == 0
                    ? 0
                    : libc.read(master, buffer, new NativeLong(buffer.length)).intValue();
            if (count > 0) {
                fromHost.accept(Arrays.copyOf(buffer, count));
            } else if (events != 0) {
                // With no host, poll returns at once, and nothing tells of the next one.
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
            }
        }
    }

    private int poll(int millis) {
        ByteBuffer pollfd = ByteBuffer.allocate(8).order(java.nio.ByteOrder.nativeOrder());
        pollfd.putInt(master).putShort(POLLIN);
        return libc.poll(pollfd.array(), new NativeLong(1), millis) > 0 ? pollfd.getShort(6) : 0;
    }

    private static int check(int result) {
        if (result < 0) {
            throw new IllegalStateException("cannot make a pseudo-terminal: errno " + Native.getLastError());
        }
        return result;
    }

    /** To the host this looks like an adapter being pulled out. */
    @Override
    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        Threads.join(reader);
        libc.close(master);
    }
}
