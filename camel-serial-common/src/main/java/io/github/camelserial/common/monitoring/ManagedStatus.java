package io.github.camelserial.common.monitoring;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Statistics;
import org.apache.camel.api.management.ManagedAttribute;
import org.apache.camel.api.management.ManagedOperation;
import org.apache.camel.api.management.ManagedResource;

/** The MBean of a bus or device. Public because JMX calls it by reflection. */
@ManagedResource(description = "A serial bus or one of its devices")
@Internal
public final class ManagedStatus {
    private final Subject subject;
    private Statistics baseline;
    private long resetAt = System.nanoTime();

    ManagedStatus(Subject subject) {
        this.subject = subject;
        baseline = subject.status().statistics();
    }

    @ManagedAttribute(description = "UP, DOWN, UNKNOWN or UNUSED")
    public String getState() {
        return subject.status().state().name();
    }

    @ManagedAttribute(description = "Why it is down")
    public String getReason() {
        return subject.status().reason();
    }

    @ManagedAttribute(description = "Messages waiting or under way")
    public int getQueueDepth() {
        return subject.status().queueDepth();
    }

    @ManagedAttribute(description = "Share of the time with bytes on the wire, from 0 to 1")
    public synchronized double getLineUse() {
        return Math.min(1, (double) counted().lineTime().toNanos() / Math.max(1, System.nanoTime() - resetAt));
    }

    @ManagedAttribute(description = "Mean time from request to answer")
    public double getMeanLatencyMillis() {
        Statistics counted = counted();
        return counted.latency().toNanos() / 1e6 / Math.max(1, counted.answers());
    }

    @ManagedAttribute(description = "Bytes sent")
    public long getBytesSent() {
        return counted().bytesSent();
    }

    @ManagedAttribute(description = "Bytes received")
    public long getBytesReceived() {
        return counted().bytesReceived();
    }

    @ManagedAttribute(description = "Valid answers")
    public long getAnswers() {
        return counted().answers();
    }

    @ManagedAttribute(description = "Repeated commands")
    public long getRetries() {
        return counted().retries();
    }

    @ManagedAttribute(description = "Answers that did not come")
    public long getTimeouts() {
        return counted().timeouts();
    }

    @ManagedAttribute(description = "Frames with a bad checksum or other damage")
    public long getBadFrames() {
        return counted().badFrames();
    }

    @ManagedOperation(description = "Counts from zero in this MBean")
    public synchronized void resetStatistics() {
        baseline = subject.status().statistics();
        resetAt = System.nanoTime();
    }

    @ManagedOperation(description = "Probes offline devices without the usual pause")
    public void probeNow() {
        subject.probeNow();
    }

    private synchronized Statistics counted() {
        return subject.status().statistics().since(baseline);
    }
}
