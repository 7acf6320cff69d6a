package io.github.camelserial.linax.protocol;

import java.util.List;

/** The alarms have changed. Each list holds names of {@link Fault}s. */
public record Alarm(List<String> active, List<String> raised, List<String> cleared) implements LinaxEvent {
    /** The change between two polls. */
    public static Alarm between(List<String> before, List<String> now) {
        return new Alarm(
                now,
                now.stream().filter(name -> !before.contains(name)).toList(),
                before.stream().filter(name -> !now.contains(name)).toList());
    }
}
