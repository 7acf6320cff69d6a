package io.github.camelserial.timetable.fetch;

import io.github.camelserial.common.json.Durations;
import io.github.camelserial.timetable.model.FeedException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Duration;

/** Ends the reading of a stream that outlasts its deadline or only drips, also if it is a file that unpacks for ever. */
final class Pace {

    /** Slower than any line that could carry a feed. */
    private static final long NANOS_PER_BYTE = Duration.ofMillis(1).toNanos();

    private final Fetcher.Request request;
    private final long start = System.nanoTime();
    private long bytes;

    Pace(Fetcher.Request request) {
        this.request = request;
    }

    static FeedException late(Duration limit) {
        return new FeedException("is unreachable (it did not arrive within " + Durations.format(limit) + ")");
    }

    InputStream watch(InputStream stream) {
        return new FilterInputStream(stream) {
            @Override
            public int read() throws IOException {
                check(1);
                return in.read();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = in.read(buffer, offset, length);
                check(Math.max(0, count));
                return count;
            }

            /** By reading: a file would skip past its end without a word. */
            @Override
            public long skip(long count) throws IOException {
                return Math.max(0, read(new byte[(int) Math.min(count, 1 << 16)]));
            }
        };
    }

    private void check(int count) throws IOException {
        bytes += count;
        long elapsed = System.nanoTime() - start;
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException();
        } else if (elapsed > request.deadline().toNanos()) {
            throw late(request.deadline());
        } else if ((elapsed - request.timeout().toNanos()) / NANOS_PER_BYTE > bytes) {
            throw new FeedException("is unreachable (it comes at less than 1 kB a second)");
        }
    }
}
