package io.github.camelserial.timetable.realtime;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.GtfsTime;
import io.github.camelserial.timetable.gtfs.Network;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Timetable;
import io.github.camelserial.timetable.gtfs.Trip;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the present messages of some feeds say of the stops shown. Safe to share between threads. */
@Internal
public final class Predictions {

    private final Network network;
    private final Set<Run> superseded = new HashSet<>();
    private final Map<String, List<Call>> byStation = new HashMap<>();
    private final List<Alert> alerts = new ArrayList<>();
    private final List<Alert> suspensions;
    private final Map<Ending, List<Run>> reported = new HashMap<>();
    private final NavigableSet<Long> alertChanges = new TreeSet<>();
    private final Map<Snapshot, Flaws> flaws = new HashMap<>();

    /**
     * One feed's message.
     *
     * @param time when it was made, as far as can be told
     */
    public record Message(Snapshot snapshot, long time) {}

    /** When a run of a line ends by the timetable. Two listings of one vehicle agree in that. */
    private record Ending(String line, LocalDate date, long seconds) {}

    /** Where messages differ about a run, the later measurement wins, and then the earlier in the list. */
    public Predictions(Network network, List<Message> messages, boolean throughBlocks) {
        this.network = network;
        Map<String, Stop> addedStops = new HashMap<>();
        List<Detour> detours = new ArrayList<>();
        for (Message message : messages) {
            addedStops.putAll(message.snapshot().stops);
            detours.addAll(message.snapshot().detours);
            alerts.addAll(message.snapshot().alerts);
            flaws.put(message.snapshot(), new Flaws(message.snapshot().flaws));
        }
        suspensions =
                alerts.stream().filter(alert -> alert.suspension() != null).toList();
        alerts.stream()
                .flatMap(alert -> alert.periods().stream())
                .forEach(period -> alertChanges.addAll(List.of(period.start(), period.end())));
        UpdateReader reader = new UpdateReader(network, addedStops, detours);
        Map<Run, Report> planned = new LinkedHashMap<>();
        List<Report> extras = new ArrayList<>();
        for (Message message : messages) {
            read(message, reader, extras)
                    .forEach((run, report) -> planned.merge(run, report, (a, b) -> compare(b, a) > 0 ? b : a));
        }
        if (throughBlocks) {
            BlockDelays.carry(network, reader, planned);
        }
        addPlanned(planned);
        addExtras(extras, planned);
        messages.forEach(message -> addDetours(message, reader));
    }

    /** Whether live data takes the place of the run's scheduled departures. */
    public boolean supersedes(Run run) {
        return superseded.contains(run);
    }

    /** Whether live data is about a trip that the timetable lists a second time, as that of the scheduled call. */
    public boolean speaksFor(Call scheduled) {
        return reported
                .getOrDefault(new Ending(scheduled.line(), scheduled.run().date(), end(scheduled.run())), List.of())
                .stream()
                .flatMap(run -> Timetable.calls(network, trip(run), run).stream())
                .anyMatch(call -> call.scheduled() == scheduled.scheduled()
                        && call.appearance().equals(scheduled.appearance()));
    }

    /** Equal for the calls of two trips that are one vehicle: they look alike, and end at the same time. */
    public Object vehicle(Call call) {
        return List.of(
                call.appearance(), network.trips().containsKey(call.run().tripId()) ? end(call.run()) : call.run());
    }

    private Trip trip(Run run) {
        return Objects.requireNonNull(network.trips().get(run.tripId()));
    }

    private long end(Run run) {
        return (long) run.start() + trip(run).last().arrival();
    }

    /** The calls that live data gives at a station, in no order. */
    public List<Call> calls(String station) {
        return Collections.unmodifiableList(byStation.getOrDefault(station, List.of()));
    }

    /** The headlines of the alerts that now concern those passengers, the most severe first. */
    public List<String> alerts(Supplier<Audience> audience, long now, String language, String feedLanguage) {
        return alerts.isEmpty() ? List.of() : Alert.headlines(alerts, audience.get(), now, language, feedLanguage);
    }

    /** When an alert next begins or ends. */
    public long nextAlertChange(long now) {
        return Objects.requireNonNullElse(alertChanges.higher(now), Long.MAX_VALUE);
    }

    /** Whether an alert says that there is no service for the call. */
    public boolean isSuspended(Call call, long now) {
        return !suspensions.isEmpty() && suspensions.stream().anyMatch(alert -> alert.suspends(call, now));
    }

    /** All that was found wrong with one of the messages. */
    public Flaws flaws(Snapshot snapshot) {
        return Objects.requireNonNull(flaws.get(snapshot));
    }

    /** Returns the reports on runs of the timetable, and adds the others to {@code extras}. */
    private Map<Run, Report> read(Message message, UpdateReader reader, List<Report> extras) {
        Flaws found = flaws(message.snapshot());
        Map<Run, Report> reports = new LinkedHashMap<>();
        Map<Run, List<Report>> disputed = new HashMap<>();
        for (Snapshot.Update kept : message.snapshot().updates) {
            Report report;
            try {
                TripUpdate update = kept.decoder().apply(message.time());
                report = reader.read(
                        update,
                        message.time(),
                        flaw -> found.add(flaw, update.trip().tripId()));
            } catch (Fields.Malformed e) {
                found.add(Flaw.BROKEN_ENTITY, "");
                continue;
            }
            if (report != null && report.isExtra()) {
                extras.add(report);
            } else if (report != null) {
                Report other = reports.putIfAbsent(report.run(), report);
                if (other != null && compare(report, other) > 0) {
                    reports.put(report.run(), report);
                } else if (other != null
                        && compare(report, other) == 0
                        && !other.calls().equals(report.calls())) {
                    disputed.put(report.run(), List.of(other, report));
                }
            }
        }
        disputed.forEach((run, both) -> {
            if (reports.remove(run, both.get(0))) {
                both.get(0).agreedWith(both.get(1)).ifPresent(agreed -> reports.put(run, agreed));
                found.add(Flaw.CONTRADICTORY_UPDATES, run.tripId());
            }
        });
        return reports;
    }

    private static int compare(Report one, Report other) {
        return Comparator.comparing(Report::kind)
                .thenComparingLong(Report::measured)
                .compare(one, other);
    }

    /** A vehicle that keeps a headway stands for the nearest start of the timetable that no other stands for. */
    private void addPlanned(Map<Run, Report> planned) {
        superseded.addAll(planned.keySet());
        planned.forEach((run, report) -> {
            add(report.calls());
            Trip trip = trip(run);
            // A feed may delete the second listing, which leaves the first as it is.
            if (!report.calls().isEmpty()) {
                reported.computeIfAbsent(
                                new Ending(trip.service().route().name().value(), run.date(), end(run)),
                                key -> new ArrayList<>(1))
                        .add(run);
            }
            if (!trip.starts().contains(run.start())) {
                int next = -Collections.binarySearch(trip.starts(), run.start()) - 1;
                trip
                        .starts()
                        .subList(Math.max(0, next - 1), Math.min(trip.starts().size(), next + 1))
                        .stream()
                        .filter(start -> Math.abs(start - run.start()) <= headway(trip, next))
                        .sorted(Comparator.comparingInt(start -> Math.abs(start - run.start())))
                        .map(start -> new Run(run.tripId(), run.date(), start))
                        .filter(nominal -> !superseded.contains(nominal))
                        .findFirst()
                        .ifPresent(superseded::add);
            }
        });
    }

    /** The shortest time between the starts around an index. */
    private static int headway(Trip trip, int index) {
        List<Integer> starts = trip.starts();
        return IntStream.rangeClosed(index - 1, index + 1)
                .filter(i -> i > 0 && i < starts.size())
                .map(i -> starts.get(i) - starts.get(i - 1))
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    /** While feeds move away from ADDED, they send each extra vehicle both ways, so those come last. */
    private void addExtras(List<Report> extras, Map<Run, Report> planned) {
        Map<String, List<Call>> byTrip = new HashMap<>();
        Consumer<Report> note = report -> byTrip.computeIfAbsent(report.run().tripId(), id -> new ArrayList<>())
                .addAll(report.calls());
        planned.values().forEach(note);
        Set<List<Object>> seen = new HashSet<>();
        extras.sort(Comparator.comparing(Report::kind).thenComparing(Report::measured, Comparator.reverseOrder()));
        for (Report extra : extras) {
            String id = extra.run().tripId();
            boolean added = extra.kind() == Report.Kind.ADDED;
            List<Call> earlier = added ? Extras.origin(id, byTrip::get) : byTrip.get(id);
            if (!id.isEmpty() && earlier != null && Extras.runTogether(extra.calls(), earlier)) {
                continue;
            }
            List<Call> calls = extra.calls().stream()
                    .filter(call -> seen.add(List.of(
                            call.stop(),
                            call.leaves(),
                            call.arrival(),
                            call.line(),
                            call.destination().value())))
                    .toList();
            Trip origin = added ? Extras.origin(id, network.trips()::get) : null;
            Run same = origin == null ? null : Extras.scheduledWith(calls, origin, network);
            if (same != null) {
                superseded.add(same);
            }
            note.accept(extra);
            add(calls);
        }
    }

    /** Adds the diverted runs that no update is about, on the days that a board can show. */
    private void addDetours(Message message, UpdateReader reader) {
        LocalDate today = GtfsTime.date(message.time(), network.zone());
        List<LocalDate> days = List.of(today.minusDays(1), today, today.plusDays(1));
        for (Detour detour : message.snapshot().detours) {
            for (String id : detour.tripIds()) {
                Trip trip = network.trips().get(id);
                if (trip != null) {
                    network.runsOn(trip, days.stream())
                            .filter(run -> detour.affects(run) && !superseded.contains(run))
                            .forEach(run -> addDiverted(run, reader.diverted(trip, run, detour), message));
                }
            }
        }
    }

    private void addDiverted(Run run, @Nullable List<Call> calls, Message message) {
        if (calls == null) {
            flaws(message.snapshot()).add(Flaw.UNKNOWN_STOP, run.tripId());
        } else {
            superseded.add(run);
            add(calls);
        }
    }

    private void add(List<Call> calls) {
        calls.forEach(call -> byStation
                .computeIfAbsent(call.stop().station(), id -> new ArrayList<>())
                .add(call));
    }
}
