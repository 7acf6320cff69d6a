package io.github.camelserial.view;

import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.message.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One device in the page's list.
 *
 * @param report null for one that the host does not talk to, such as a sign whose port has a mistake
 * @param emergency whether it should show a text of the highest layer
 * @param standsFor how many devices: more than one where the row is that of a whole bus
 */
record Row(
        Label label,
        Condition condition,
        boolean emergency,
        boolean simulated,
        @Nullable DeviceReport report,
        int standsFor) {
    /** From worst to best, each with the page's words for it. */
    enum Condition {
        OFFLINE("offline"),
        MISTAKE("with a mistake"),
        FAULT("with a fault"),
        UNCONFIRMED("unconfirmed"),
        ERROR("with a recent error"),
        UNKNOWN("not heard from"),
        ONLINE("online");

        final String words;

        Condition(String words) {
            this.words = words;
        }
    }

    /** Whether it is among those that a filter of the page shows. */
    boolean is(String filter) {
        return switch (filter) {
            case "" -> true;
            case "emergency" -> emergency;
            case "trouble" -> condition.compareTo(Condition.UNKNOWN) < 0;
            default -> Names.of(condition).equals(filter);
        };
    }

    /** All that the page says of it, beyond its names. */
    String details() {
        List<String> parts = new ArrayList<>(label.tags());
        parts.addAll(List.of(condition.words, emergency ? "emergency" : "", Objects.toString(label.error(), "")));
        if (report != null) {
            Stream.of(report.outage(), report.lastError())
                    .filter(Objects::nonNull)
                    .forEach(trouble -> parts.add(trouble.reason()));
            DeviceReport.Showing showing = report.showing();
            if (showing != null) {
                parts.addAll(List.of(showing.text(), showing.confirmed() ? "confirmed" : "not confirmed"));
                showing.faults().forEach(fault -> parts.add(fault.message()));
            }
        }
        return String.join(" ", parts);
    }

    int layer() {
        return report == null || report.showing() == null ? 0 : report.showing().layer();
    }
}
