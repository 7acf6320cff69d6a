package io.github.camelserial.timetable.source;

import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.realtime.Predictions;
import io.github.camelserial.timetable.realtime.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The feeds that a sign has, and what their fresh messages come to. That is worked out once for all such signs. */
final class Realtime {

    final List<RealtimeFeed> feeds;
    private final boolean throughBlocks;
    private volatile @Nullable State state;

    /**
     * A timetable with live data laid over it.
     *
     * @param messages for each feed, its fresh one
     * @param version stands for all this in a listing, which must not keep an old timetable in memory
     */
    record State(
            Schedule schedule,
            List<Optional<LiveFeed.Reading<Snapshot>>> messages,
            Predictions predictions,
            Object version) {}

    Realtime(List<RealtimeFeed> feeds, boolean throughBlocks) {
        this.feeds = feeds;
        this.throughBlocks = throughBlocks;
    }

    State state(Schedule schedule) {
        State known = stateIfCurrent(schedule);
        return known != null ? known : workOut(schedule);
    }

    /** Null if the state has to be worked out first, which takes seconds for a large feed. It never waits. */
    @Nullable
    State stateIfCurrent(Schedule schedule) {
        State known = state;
        return known != null && known.schedule.equals(schedule) && known.messages.equals(fresh()) ? known : null;
    }

    private List<Optional<LiveFeed.Reading<Snapshot>>> fresh() {
        List<Optional<LiveFeed.Reading<Snapshot>>> fresh = new ArrayList<>(feeds.size());
        feeds.forEach(
                source -> fresh.add(Optional.ofNullable(source.feed.latest()).filter(source.feed::isFresh)));
        return fresh;
    }

    private synchronized State workOut(Schedule schedule) {
        List<Optional<LiveFeed.Reading<Snapshot>>> fresh = fresh();
        State known = state;
        if (known != null && known.schedule.equals(schedule) && known.messages.equals(fresh)) {
            return known;
        }
        Predictions made = new Predictions(
                schedule,
                fresh.stream()
                        .flatMap(Optional::stream)
                        .map(reading -> new Predictions.Message(
                                reading.message(), reading.made().getEpochSecond()))
                        .toList(),
                throughBlocks);
        for (int i = 0; i < feeds.size(); i++) {
            RealtimeFeed source = feeds.get(i);
            fresh.get(i)
                    .map(LiveFeed.Reading::message)
                    .ifPresent(message -> source.matched(message, made.flaws(message)));
        }
        State next = new State(schedule, fresh, made, new Object());
        state = next;
        return next;
    }
}
