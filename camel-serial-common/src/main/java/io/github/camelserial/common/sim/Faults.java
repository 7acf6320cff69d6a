package io.github.camelserial.common.sim;

import io.github.camelserial.common.json.Durations;
import io.github.camelserial.common.message.Names;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;

/**
 * How often each {@link Fault} strikes. The same seed and the same frames give the same faults.
 *
 * @param rates the chance per frame, from 0 to 1, of each fault; one frame can meet several
 * @param delay how late a late reply is
 * @param gap how long a split reply pauses
 * @param network what lies between the host and the wire
 */
public record Faults(long seed, Map<Fault, Double> rates, Duration delay, Duration gap, Network network) {
    /** A sound wire. */
    public static final Faults NONE = seeded(0);

    public Faults {
        rates = Map.copyOf(rates);
        rates.forEach((fault, rate) -> {
            if (!(rate >= 0 && rate <= 1)) {
                throw new IllegalArgumentException(Names.of(fault) + " must be from 0 to 1, but is " + rate);
            }
        });
        checkPause("delay", delay);
        checkPause("gap", gap);
    }

    /** With an ideal network. */
    public Faults(long seed, Map<Fault, Double> rates, Duration delay, Duration gap) {
        this(seed, rates, delay, gap, Network.IDEAL);
    }

    /** No faults yet, a delay of 400 ms and a gap of 20 ms. */
    public static Faults seeded(long seed) {
        return new Faults(seed, Map.of(), Duration.ofMillis(400), Duration.ofMillis(20));
    }

    /** Reads a list such as {@code lost=0.05,late=0.01,delay=350ms}. */
    public static Faults parse(String list, long seed) {
        Faults faults = seeded(seed);
        for (String item : list.split(",", -1)) {
            String[] pair = item.split("=", 2);
            if (pair.length < 2) {
                throw new IllegalArgumentException("a fault is written like lost=0.05, not " + Names.quote(item));
            }
            String name = pair[0].strip();
            String value = pair[1].strip();
            faults = switch (name) {
                case "delay" -> faults.withDelay(millis(name, value));
                case "gap" -> faults.withGap(millis(name, value));
                case "latency" -> faults.withNetwork(faults.network.withLatency(millis(name, value)));
                case "jitter" -> faults.withNetwork(faults.network.withJitter(millis(name, value)));
                case "stallTime" -> faults.withNetwork(faults.network.withStallTime(millis(name, value)));
                case "idleClose" -> faults.withNetwork(faults.network.withIdleClose(millis(name, value)));
                default -> faults.with(Names.parse("fault", Fault.class, name), chance(name, value));
            };
        }
        return faults;
    }

    public Faults with(Fault fault, double rate) {
        Map<Fault, Double> changed = new EnumMap<>(Fault.class);
        changed.putAll(rates);
        changed.put(fault, rate);
        return new Faults(seed, changed, delay, gap, network);
    }

    public Faults withDelay(Duration delay) {
        return new Faults(seed, rates, delay, gap, network);
    }

    public Faults withGap(Duration gap) {
        return new Faults(seed, rates, delay, gap, network);
    }

    public Faults withNetwork(Network network) {
        return new Faults(seed, rates, delay, gap, network);
    }

    /** Whether any of them is a network's, which a local port cannot have. */
    public boolean needsNetwork() {
        return !network.equals(Network.IDEAL) || rate(Fault.STALL) > 0 || rate(Fault.GREETING) > 0;
    }

    public double rate(Fault fault) {
        return rates.getOrDefault(fault, 0.0);
    }

    private static double chance(String name, String value) {
        try {
            return Double.parseDouble(value);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(name + " must be from 0 to 1, but is " + Names.quote(value), e);
        }
    }

    private static Duration millis(String name, String value) {
        return Durations.parse(name, value.matches("\\d+") ? value + "ms" : value);
    }

    static void checkPause(String name, Duration pause) {
        if (pause.isNegative() || pause.compareTo(Duration.ofHours(1)) > 0) {
            throw new IllegalArgumentException(name + " must be from 0 to an hour, but is " + pause);
        }
    }
}
