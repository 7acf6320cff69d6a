package io.github.camelserial.server.web;

import io.github.camelserial.common.message.Names;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Slows guessing down. After a few failures a name has to wait at that address, and after more the whole address does,
 * twice as long each time. A stranger elsewhere therefore cannot lock an operator out. One thread at a time uses it.
 */
final class FailedLogins {
    private static final int FREE_FOR_A_NAME = 3;
    private static final int FREE_FOR_AN_ADDRESS = 20;
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);
    private static final Duration MEMORY = Duration.ofMinutes(15);
    private static final int MOST_KEPT = 10_000;

    private final LongSupplier nanos;
    private final Map<List<String>, Failures> failures = new LinkedHashMap<>();

    private record Failures(int count, long latest) {}

    FailedLogins(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** How long until the next try may be made; zero for now. */
    Duration pause(String name, String address) {
        return Collections.max(List.of(
                Duration.ZERO,
                pause(key(name, address), FREE_FOR_A_NAME),
                pause(List.of(address), FREE_FOR_AN_ADDRESS)));
    }

    void failed(String name, String address) {
        for (List<String> key : List.of(key(name, address), List.of(address))) {
            Failures before = failures.remove(key);
            long now = nanos.getAsLong();
            failures.put(
                    key,
                    new Failures(before == null || now - before.latest > MEMORY.toNanos() ? 1 : before.count + 1, now));
            if (failures.size() > MOST_KEPT) {
                failures.remove(failures.keySet().iterator().next());
            }
        }
    }

    void succeeded(String name, String address) {
        failures.remove(key(name, address));
    }

    private Duration pause(List<String> key, int free) {
        Failures known = failures.get(key);
        return known == null || known.count < free
                ? Duration.ZERO
                : Collections.min(List.of(LONGEST_WAIT, Duration.ofSeconds(1L << Math.min(10, known.count - free))))
                        .minusNanos(nanos.getAsLong() - known.latest);
    }

    private static List<String> key(String name, String address) {
        return List.of(address, Names.quote(name));
    }
}
