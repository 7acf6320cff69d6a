package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.model.Labels;
import io.github.camelserial.timetable.model.Translated;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An {@code Alert}.
 *
 * @param rank higher for the more severe
 * @param periods when it is shown; none for always
 * @param suspension when there is no service, or none if it does not say; null for an alert with another effect
 */
record Alert(
        Translated header,
        Translated description,
        int rank,
        List<Period> periods,
        List<Selector> selectors,
        @Nullable List<Period> suspension) {

    private static final int NO_SERVICE = 1;

    /** An alert that states no period says nothing of tomorrow's runs. */
    private static final long UNDATED = Duration.ofHours(12).toSeconds();

    record Period(long start, long end) {
        boolean includes(long time) {
            return start <= time && time < end;
        }
    }

    static Alert read(Fields alert) {
        return new Alert(
                alert.translated(10),
                alert.translated(11),
                switch (alert.integer(14, 0)) {
                    case 4 -> 2; // SEVERE
                    case 3 -> 1; // WARNING
                    case 2 -> -1; // INFO
                    default -> 0;
                },
                periods(alert, 2, 3, 1), // communication_period, impact_period, active_period
                alert.messages(5).stream().map(Selector::read).toList(),
                alert.integer(7, 0) == NO_SERVICE ? periods(alert, 3, 1) : null);
    }

    /** Those of the first of the fields that the alert has. */
    private static List<Period> periods(Fields alert, Integer... fields) {
        return Stream.of(fields)
                .map(alert::messages)
                .filter(stated -> !stated.isEmpty())
                .limit(1)
                .flatMap(List::stream)
                .map(period -> new Period(
                        Objects.requireNonNullElse(period.time(1), Long.MIN_VALUE),
                        Objects.requireNonNullElse(period.time(2), Long.MAX_VALUE)))
                .toList();
    }

    /** A vehicle that is seen to run outweighs an alert on its whole line, which feeds also send for a part of one. */
    boolean suspends(Call call, long now) {
        return suspension != null
                && (suspension.isEmpty()
                        ? call.scheduled() < now + UNDATED
                        : suspension.stream().anyMatch(period -> period.includes(call.scheduled())))
                && selectors.stream()
                        .anyMatch(selector -> selector.concerns(
                                        new Audience(List.of(call.stop()), List.of(call.serving()), List.of(call)))
                                && (call.expected() == null || selector.namesStopOrRun()));
    }

    /** The alert with only those of its selectors that pass the test. */
    Alert narrowed(Predicate<Selector> test) {
        return new Alert(
                header,
                description,
                rank,
                periods,
                selectors.stream().filter(test).toList(),
                suspension);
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
        return periods.isEmpty() || periods.stream().anyMatch(period -> period.includes(now));
    }
}
