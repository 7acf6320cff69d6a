package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.model.Labels;
import io.github.camelserial.timetable.model.Translated;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * An {@code Alert}.
 *
 * @param rank higher for the more severe
 * @param periods when it is shown; none for always
 */
record Alert(Translated header, Translated description, int rank, List<Period> periods, List<Selector> selectors) {

    record Period(long start, long end) {}

    static Alert read(Fields alert) {
        // communication_period, impact_period and active_period: the first that the alert has counts.
        List<Fields> periods = Stream.of(2, 3, 1)
                .map(alert::messages)
                .filter(stated -> !stated.isEmpty())
                .findFirst()
                .orElse(List.of());
        return new Alert(
                alert.translated(10),
                alert.translated(11),
                switch (alert.integer(14, 0)) {
                    case 4 -> 2; // SEVERE
                    case 3 -> 1; // WARNING
                    case 2 -> -1; // INFO
                    default -> 0;
                },
                periods.stream()
                        .map(period -> new Period(
                                Objects.requireNonNullElse(period.time(1), Long.MIN_VALUE),
                                Objects.requireNonNullElse(period.time(2), Long.MAX_VALUE)))
                        .toList(),
                alert.messages(5).stream().map(Selector::read).toList());
    }

    /** The alert with only those of its selectors that pass the test. */
    Alert narrowed(Predicate<Selector> test) {
        return new Alert(
                header,
                description,
                rank,
                periods,
                selectors.stream().filter(test).toList());
    }

    /** The texts of the alerts that now concern those passengers, the most severe first. */
    static List<String> headlines(
            List<Alert> alerts, Audience audience, long now, String language, String feedLanguage) {
        return alerts.stream()
                .filter(alert -> alert.isActive(now))
                .filter(alert -> alert.selectors.stream().anyMatch(selector -> selector.concerns(audience)))
                .sorted(Comparator.comparingInt(Alert::rank).reversed())
                .map(alert -> Labels.firstGiven(
                        alert.header.in(language, feedLanguage), alert.description.in(language, feedLanguage)))
                .map(Markup::strip)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
    }

    private boolean isActive(long now) {
        return periods.isEmpty() || periods.stream().anyMatch(period -> period.start() <= now && now < period.end());
    }
}
