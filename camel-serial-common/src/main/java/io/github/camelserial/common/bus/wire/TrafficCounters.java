package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Statistics;
import java.time.Duration;

/** Counts one device's traffic on the worker thread, for any thread to read. */
@Internal
public final class TrafficCounters {
    private long bytesSent;
    private long bytesReceived;
    private long lineNanos;
    private long answers;
    private long latencyNanos;
    private long retries;
    private long timeouts;
    private long badFrames;
    private long sentAt = System.nanoTime();

    synchronized void sent(int bytes, long nanos) {
        bytesSent += bytes;
        lineNanos += nanos;
        sentAt = System.nanoTime();
    }

    synchronized void received(int bytes, long nanos) {
        bytesReceived += bytes;
        lineNanos += nanos;
    }

    synchronized void answered() {
        answers++;
        latencyNanos += System.nanoTime() - sentAt;
    }

    public synchronized void retried() {
        retries++;
    }

    synchronized void timedOut() {
        timeouts++;
    }

    synchronized void damaged() {
        badFrames++;
    }

    public synchronized Statistics read() {
        return new Statistics(
                bytesSent,
                bytesReceived,
                Duration.ofNanos(lineNanos),
                answers,
                Duration.ofNanos(latencyNanos),
                retries,
                timeouts,
                badFrames);
    }
}
