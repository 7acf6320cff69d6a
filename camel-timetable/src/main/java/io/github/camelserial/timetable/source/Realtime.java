package io.github.camelserial.timetable.source;

import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.realtime.Predictions;
import io.github.camelserial.timetable.realtime.Snapshot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The feeds that a sign has, and what their fresh messages come to. That is worked out once for all such signs. */
final class Realtime {

    final List<RealtimeFeed> feeds;

    private @Nullable Schedule network;
    private List<Predictions.Message> messages = List.of();
    private @Nullable Predictions predictions;

    Realtime(List<RealtimeFeed> feeds) {
        this.feeds = feeds;
    }

    synchronized Predictions predictions(Schedule schedule) {
        Map<RealtimeFeed, Predictions.Message> fresh = new LinkedHashMap<>();
        for (RealtimeFeed source : feeds) {
            LiveFeed.Reading<Snapshot> reading = source.feed.latest();
            if (reading != null && source.feed.isFresh(reading)) {
                fresh.put(
                        source,
                        new Predictions.Message(
                                reading.message(), reading.made().getEpochSecond()));
            }
        }
        Predictions known = predictions;
        List<Predictions.Message> present = List.copyOf(fresh.values());
        if (known != null && schedule.equals(network) && present.equals(messages)) {
            return known;
        }
        Predictions made = new Predictions(schedule, present);
        fresh.forEach((source, message) -> source.matched(message.snapshot(), made.flaws(message.snapshot())));
        network = schedule;
        messages = present;
        predictions = made;
        return made;
    }
}
