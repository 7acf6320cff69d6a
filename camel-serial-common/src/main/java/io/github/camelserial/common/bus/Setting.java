package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import java.util.Comparator;
import java.util.function.BinaryOperator;

/**
 * An endpoint option that a driver reads. Several endpoints may use one device, so each setting says how their
 * values combine.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
    /** How long to wait for an answer, from the end of sending. */
    public static final Setting<Duration> TIMEOUT = largest("timeout", Duration.class);

    /** How often an attempt that failed is repeated. */
    public static final Setting<Integer> RETRIES = largest("retries", Integer.class);

    /** How long the line stays quiet after a timeout, so that a late answer meets no other request. */
    public static final Setting<Duration> GUARD_TIME = largest("guardTime", Duration.class);

    /** How often the device is polled; zero for never. */
    public static final Setting<Duration> POLL_INTERVAL = shortest("pollInterval");

    private final String name;
    private final Class<T> type;
    private final BinaryOperator<T> combiner;

    private Setting(String name, Class<T> type, BinaryOperator<T> combiner) {
        this.name = name;
        this.type = type;
        this.combiner = combiner;
    }

    /** A setting that states a fact about the device. Endpoints that give it different values fail to start. */
    public static <T> Setting<T> agreed(String name, Class<T> type) {
        return new Setting<>(name, type, (a, b) -> {
            if (!a.equals(b)) {
                throw new IllegalArgumentException(name + "=" + a + " and " + name + "=" + b);
            }
            return a;
        });
    }

    /**
     * A setting that each endpoint may choose for its own messages. Background work, and endpoints that do not state
     * it, get the stated values as {@code combiner} merges them.
     */
    public static <T> Setting<T> combined(String name, Class<T> type, BinaryOperator<T> combiner) {
        return new Setting<>(name, type, combiner);
    }

    /** An interval of which the shortest wins; zero stands for never. */
    public static Setting<Duration> shortest(String name) {
        return combined(name, Duration.class, (a, b) -> b.isZero() || (!a.isZero() && a.compareTo(b) < 0) ? a : b);
    }

    /** Like {@link #combined}, where the value of the endpoint that came first wins. */
    public static <T> Setting<T> first(String name, Class<T> type) {
        return combined(name, type, (first, second) -> first);
    }

    /** A limit of which the most generous wins. */
    public static <T extends Comparable<T>> Setting<T> largest(String name, Class<T> type) {
        return combined(name, type, BinaryOperator.maxBy(Comparator.<T>naturalOrder()));
    }

    /** The class of its values. */
    @Internal
    public Class<T> type() {
        return type;
    }

    T cast(Object value) {
        return type.cast(value);
    }

    Object combine(Object a, Object b) {
        return combiner.apply(cast(a), cast(b));
    }

    @Override
    public String toString() {
        return name;
    }
}
