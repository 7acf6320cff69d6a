package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.frame.Mask;
import io.github.camelserial.common.message.Names;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes a bus's traffic to a file, in the format that docs/buses.md describes. At half the size limit the file becomes
 * {@code <name>.1} and a new one begins, so that the newest traffic is always there.
 */
@Internal
public final class CaptureWriter implements Consumer<BusEvent> {
    private static final Logger LOG = LoggerFactory.getLogger(CaptureWriter.class);
    private static final byte[] HEADER = "# camel-serial capture 1\n".getBytes(StandardCharsets.US_ASCII);

    private final Path file;
    private final long limit;
    private final Mask mask;
    private @Nullable OutputStream out;
    private long size;

    public CaptureWriter(Path file, long totalSize, Mask mask) {
        this.mask = mask;
        this.file = file;
        this.limit = totalSize / 2;
    }

    /** Goes on with an earlier capture in the same file. Any other file there is refused, not overwritten. */
    public synchronized void open() {
        try {
            size = Files.exists(file) ? Files.size(file) : 0;
            if (size > 0 && !isCapture()) {
                throw new IllegalArgumentException("capture=" + file + " names a file that is not a capture");
            }
            begin();
        } catch (IOException e) {
            throw new IllegalArgumentException("capture=" + file + " cannot be written: " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized void accept(BusEvent event) {
        append(describe(event));
    }

    /** Writes a line that starts with the present time. */
    public synchronized void append(String entry) {
        byte[] line = (Instant.now() + " " + entry + "\n").getBytes(StandardCharsets.UTF_8);
        try {
            if (out != null && size + line.length > limit) {
                out.close();
                Files.move(file, Path.of(file + ".1"), StandardCopyOption.REPLACE_EXISTING);
                size = 0;
                begin();
            }
            write(line);
        } catch (IOException e) {
            LOG.warn("The capture in {} ends here: {}", file, e.getMessage());
            close();
        }
    }

    public synchronized void close() {
        try {
            if (out != null) {
                out.close();
            }
        } catch (IOException e) {
            LOG.warn("The capture in {} may be incomplete: {}", file, e.getMessage());
        }
        out = null;
    }

    private boolean isCapture() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(HEADER.length), HEADER);
        }
    }

    private void begin() throws IOException {
        // A stream rather than a FileChannel, which an interrupt of the worker thread would close.
        out = new FileOutputStream(file.toFile(), true);
        if (size == 0) {
            write(HEADER);
        }
    }

    private void write(byte[] bytes) throws IOException {
        if (out != null) {
            out.write(bytes);
            size += bytes.length;
        }
    }

    private String describe(BusEvent event) {
        if (event instanceof BusEvent.Sent sent) {
            return "> " + mask.hide(true, sent.bytes());
        } else if (event instanceof BusEvent.Received received) {
            return "< " + mask.hide(false, received.bytes());
        }
        return event instanceof BusEvent.PortDown down ? "! port down: " + Names.printable(down.reason()) : "! port up";
    }
}
