package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;

/**
 * Totals for a device or a whole bus, which only grow.
 *
 * @param lineTime how long the bytes of both directions take at the line's baud rate
 * @param latency summed over the answers: from the host's last write to the complete answer
 * @param badFrames frames dropped for a wrong checksum or other damage
 */
public record Statistics(
        long bytesSent,
        long bytesReceived,
        Duration lineTime,
        long answers,
        Duration latency,
        long retries,
        long timeouts,
        long badFrames) {
    public static final Statistics ZERO = new Statistics(0, 0, Duration.ZERO, 0, Duration.ZERO, 0, 0, 0);

    /** What has been added since the earlier totals. */
    public Statistics since(Statistics earlier) {
        return plus(earlier, -1);
    }

    /** The totals of both. */
    @Internal
    public Statistics plus(Statistics other) {
        return plus(other, 1);
    }

    private Statistics plus(Statistics other, int sign) {
        return new Statistics(
                bytesSent + sign * other.bytesSent,
                bytesReceived + sign * other.bytesReceived,
                lineTime.plus(other.lineTime.multipliedBy(sign)),
                answers + sign * other.answers,
                latency.plus(other.latency.multipliedBy(sign)),
                retries + sign * other.retries,
                timeouts + sign * other.timeouts,
                badFrames + sign * other.badFrames);
    }
}
