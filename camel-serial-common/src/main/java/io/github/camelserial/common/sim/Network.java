package io.github.camelserial.common.sim;

import java.time.Duration;

/**
 * The network between a host and its {@link SimulatedWire}.
 *
 * @param latency what it adds to each round trip
 * @param jitter up to how much more it adds, at random; replies keep their order
 * @param stallTime how long a {@link Fault#STALL} lasts
 * @param idleClose after how long without traffic the device server hangs up; zero for never
 */
public record Network(Duration latency, Duration jitter, Duration stallTime, Duration idleClose) {
    /** It adds no delay, a stall lasts 2 s, and the server never hangs up. */
    public static final Network IDEAL = new Network(Duration.ZERO, Duration.ZERO, Duration.ofSeconds(2), Duration.ZERO);

    public Network {
        Faults.checkPause("latency", latency);
        Faults.checkPause("jitter", jitter);
        Faults.checkPause("stallTime", stallTime);
        Faults.checkPause("idleClose", idleClose);
    }

    public Network withLatency(Duration time) {
        return new Network(time, jitter, stallTime, idleClose);
    }

    public Network withJitter(Duration time) {
        return new Network(latency, time, stallTime, idleClose);
    }

    public Network withStallTime(Duration time) {
        return new Network(latency, jitter, time, idleClose);
    }

    public Network withIdleClose(Duration time) {
        return new Network(latency, jitter, stallTime, time);
    }
}
