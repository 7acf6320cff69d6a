package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.GtfsTime;
import io.github.camelserial.timetable.gtfs.Network;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Trip;
import io.github.camelserial.timetable.model.Labels;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns each trip update into departures, by its schedule relationship. */
final class UpdateReader {

    /** Feeds that report only changes leave an update as it is for many minutes, and it is still right. */
    private static final long LONGEST_UNMEASURED = Duration.ofMinutes(30).toSeconds();

    private final Network network;
    private final Runs runs;
    private final RunMatcher matcher;
    private final Map<String, Stop> addedStops;
    private final Map<String, List<Detour>> detours = new HashMap<>();

    UpdateReader(Network network, Map<String, Stop> addedStops, List<Detour> all) {
        this.network = network;
        this.runs = new Runs(network);
        this.matcher = new RunMatcher(network, runs);
        this.addedStops = addedStops;
        all.forEach(detour -> detour.tripIds()
                .forEach(id ->
                        detours.computeIfAbsent(id, key -> new ArrayList<>()).add(detour)));
    }

    /** Null if the update changes nothing here, or cannot be trusted. */
    @Nullable
    Report read(TripUpdate update, long feedTime, Consumer<Flaw> flaws) {
        Reading reading = new Reading(update, feedTime, flaws);
        Descriptor named = update.trip();
        Trip own = network.trips().get(named.tripId());
        return switch (named.relationship()) {
            case UNKNOWN -> reading.refuse(Flaw.UNKNOWN_RELATIONSHIP);
            case NEW -> reading.extra(Report.Kind.EXTRA);
            case DUPLICATED ->
                own == null ? reading.extra(Report.Kind.EXTRA) : reading.copy(own, update.copy(), Report.Kind.EXTRA);
            case ADDED ->
                own == null || update.listsItsStops()
                        ? reading.extra(Report.Kind.ADDED)
                        : reading.copy(
                                own, new TripUpdate.Copy(own.id(), named.date(), named.start()), Report.Kind.ADDED);
            default -> reading.planned();
        };
    }

    /** The departures of a run that has a detour and no update; null if the detour does not fit its trip. */
    @Nullable
    List<Call> diverted(Trip trip, Run run, Detour detour) {
        Journey journey = journey(trip, run, "");
        return journey.divert(detour, this::anyStop) ? journey.calls(this::isShown, network.hasArrivals()) : null;
    }

    /** The report on a run that starts that many seconds late. {@code own} is its update, if it has one. */
    Report delayed(Trip trip, Run run, @Nullable TripUpdate own, int seconds, long measured) {
        Descriptor named =
                new Descriptor(trip.id(), "", -1, run.date(), null, Descriptor.Relationship.SCHEDULED, false, true);
        TripUpdate update =
                own != null ? own : new TripUpdate(named, List.of(), measured, null, "", "", TripUpdate.Copy.NONE);
        return new Reading(update.delayed(seconds, measured), measured, flaw -> {})
                .running(trip, run, Report.Kind.INFERRED)
                .orElseThrow();
    }

    private Journey journey(Trip trip, Run run, String liveHeadsign) {
        List<Visit> visits = Visit.of(trip, run.startsAt(network.zone()), this::anyStop);
        return new Journey(run, trip.service(), visits, anyStop(trip.last().stopId()), liveHeadsign);
    }

    private @Nullable Stop stop(String id) {
        Stop stop = network.stop(id);
        return stop != null ? stop : addedStops.get(id);
    }

    private Stop anyStop(String id) {
        return Objects.requireNonNullElse(stop(id), Stop.unlisted(id));
    }

    private boolean isShown(Stop stop) {
        return network.isNear(stop.id()) || network.isNear(stop.parent());
    }

    /** The reading of one update. */
    private final class Reading {

        private final TripUpdate update;
        private final Descriptor named;
        private final long feedTime;
        private final Consumer<Flaw> flaws;

        Reading(TripUpdate update, long feedTime, Consumer<Flaw> flaws) {
            this.update = update;
            this.named = update.trip();
            this.feedTime = feedTime;
            this.flaws = flaws;
        }

        @Nullable
        Report refuse(Flaw flaw) {
            flaws.accept(flaw);
            return null;
        }

        @Nullable
        Report planned() {
            if (network.service(named.tripId()) == null) {
                RunMatcher.Match match = matcher.infer(update);
                return match == null ? stranger() : planned(match.trip(), match.run(), Report.Kind.INFERRED);
            }
            Trip trip = network.trips().get(named.tripId());
            if (trip == null) {
                return stranger();
            }
            Run run = runs.of(trip, update);
            return run == null ? refuse(Flaw.NO_RUN) : planned(trip, run, Report.Kind.PLANNED);
        }

        private @Nullable Report planned(Trip trip, Run run, Report.Kind kind) {
            if (named.relationship() == Descriptor.Relationship.DELETED) {
                return new Report(run, kind, update.measured(), List.of(), null, null);
            } else if (named.relationship() == Descriptor.Relationship.CANCELED) {
                Journey journey = journey(trip, run, update.headsign());
                journey.cancel();
                return report(run, kind, journey, false);
            } else if (named.relationship() == Descriptor.Relationship.REPLACEMENT && update.listsItsStops()) {
                Journey journey =
                        new ListedTrip(network, update, UpdateReader.this::anyStop).replacing(trip, run, this::predict);
                return report(run, kind, journey, false);
            }
            return running(trip, run, kind).orElseGet(() -> refuse(Flaw.NO_RUN));
        }

        /** An update counts stops and delays as they are after the detour only if it says so. */
        Optional<Report> running(Trip trip, Run run, Report.Kind kind) {
            Journey journey = journey(trip, run, update.headsign());
            Detour detour = detours.getOrDefault(run.tripId(), List.of()).stream()
                    .filter(candidate -> candidate.affects(run))
                    .findFirst()
                    .orElse(null);
            if (named.modified() && (detour == null || !journey.divert(detour, UpdateReader.this::anyStop))) {
                return Optional.empty();
            }
            predict(journey, match(journey));
            if (!named.modified() && detour != null) {
                journey.divert(detour, UpdateReader.this::anyStop);
            }
            return Optional.of(
                    report(run, named.modified() ? Report.Kind.DIVERTED : kind, journey, !journey.isPredicted()));
        }

        /** A trip that the timetable does not have at these stops. It shows only if the update says that it is moved. */
        private @Nullable Report stranger() {
            if (network.service(named.tripId()) == null) {
                // One without an id may be any trip of its route that does not call here.
                boolean namesStop = update.stops().stream().anyMatch(stop -> network.isNear(stop.where()));
                return named.tripId().isEmpty() && !namesStop ? null : refuse(Flaw.UNKNOWN_TRIP);
            }
            boolean moved = named.modified()
                    || named.relationship() == Descriptor.Relationship.REPLACEMENT
                    || update.stops().stream().anyMatch(stop -> network.isNear(stop.assignedStopId()));
            boolean runsAtAll = named.relationship() != Descriptor.Relationship.CANCELED
                    && named.relationship() != Descriptor.Relationship.DELETED;
            return moved && runsAtAll ? extra(Report.Kind.EXTRA) : refuse(Flaw.UNKNOWN_STOP);
        }

        /** A trip of the timetable at another time. Without a stated start, its first absolute time gives one. */
        @Nullable
        Report copy(Trip trip, TripUpdate.Copy copy, Report.Kind kind) {
            LocalDate date = Stream.of(copy.date(), named.date())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(GtfsTime.date(feedTime, network.zone()));
            Integer start = copy.start();
            Long implied = runs.impliedStart(trip, update);
            if (start == null && implied != null) {
                start = (int) (implied - GtfsTime.origin(date, network.zone()));
            }
            if (start == null) {
                return refuse(Flaw.NO_RUN);
            }
            Run run = new Run(Labels.firstGiven(copy.tripId(), trip.id()), date, start);
            Journey journey = journey(trip, run, update.headsign());
            predict(journey, match(journey));
            return report(run, kind, journey, false);
        }

        /** A vehicle of which nothing is known but its update, and perhaps the trip whose id it has or extends. */
        @Nullable
        Report extra(Report.Kind kind) {
            if (!update.listsItsStops()) {
                return refuse(Flaw.NO_RUN);
            }
            LocalDate date = Objects.requireNonNullElse(named.date(), GtfsTime.date(feedTime, network.zone()));
            Run run = new Run(
                    Labels.firstGiven(update.copy().tripId(), named.tripId()),
                    date,
                    Objects.requireNonNullElse(named.start(), -1));
            Report report = report(
                    run,
                    kind,
                    new ListedTrip(network, update, UpdateReader.this::anyStop).added(run, this::predict),
                    false);
            if ((update.stops().size() == 1 && report.calls().isEmpty())
                    || report.calls().stream()
                            .anyMatch(call -> call.line().isEmpty()
                                    || call.destination().value().isEmpty())) {
                flaws.accept(Flaw.INCOMPLETE_TRIP);
            }
            return report;
        }

        private Map<Integer, StopUpdate> match(Journey journey) {
            return new StopMatcher(journey.visits(), UpdateReader.this::anyStop, feedTime, flaws).match(update.stops());
        }

        private void predict(Journey journey, Map<Integer, StopUpdate> updates) {
            journey.amend(updates, UpdateReader.this::stop, flaws);
            Forecast.apply(journey.visits(), updates, update.delay(), flaws);
            Lateness.estimate(journey.visits(), update.measured());
            if (isOld()) {
                flaws.accept(Flaw.OLD_UPDATE);
            }
        }

        private boolean isOld() {
            return feedTime - update.measured() > LONGEST_UNMEASURED;
        }

        private Report report(Run run, Report.Kind kind, Journey journey, boolean untimed) {
            List<Call> calls = journey.calls(UpdateReader.this::isShown, network.hasArrivals());
            Report report = new Report(run, kind, update.measured(), calls, journey.endsAt(), untimed ? update : null);
            return isOld() ? report.doubted() : report;
        }
    }
}
