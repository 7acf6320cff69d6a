package io.github.camelserial.timetable.source;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.model.Budget;
import io.github.camelserial.timetable.realtime.Flaws;
import io.github.camelserial.timetable.realtime.Interest;
import io.github.camelserial.timetable.realtime.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A feed of live data, read for the stops of one timetable. */
final class RealtimeFeed implements LiveFeed.Format<Snapshot> {

    final LiveFeed<Snapshot> feed;

    private final String name;
    private final Location location;
    private final Supplier<Schedule> schedule;
    private volatile Map<String, Object> matching = Map.of();

    RealtimeFeed(String name, Location location, Supplier<Schedule> schedule, BoardClock clock, Services services) {
        this.name = name;
        this.location = location;
        this.schedule = schedule;
        feed = new LiveFeed<>(location, this, clock, services);
    }

    /** Takes note of how a message has fitted the timetable, and warns of each kind of flaw once. */
    void matched(Snapshot snapshot, Flaws flaws) {
        int all = snapshot.allUpdates();
        int matched = all - flaws.unmatched();
        matching = Map.of("updates", all, "matched", matched, "matchedShare", all == 0 ? 1.0 : (double) matched / all);
        flaws.tallies()
                .forEach((flaw, tally) -> feed.warnOnce(
                        flaw.name(),
                        "has " + flaw.description() + ": " + tally.count()
                                + (tally.example().isEmpty() ? "" : ", such as trip " + Names.quote(tally.example()))));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String fallback() {
        return "scheduled times show";
    }

    @Override
    public String accept() {
        return Snapshot.MEDIA_TYPES;
    }

    @Override
    public Snapshot parse(InputStream in) throws IOException {
        return Snapshot.read(in, Interest.in(schedule.get()), Budget.ofHeap(), zone(null), location::mask);
    }

    @Override
    public @Nullable Instant made(Snapshot message) {
        return message.made();
    }

    @Override
    public ZoneId zone(@Nullable Snapshot message) {
        return schedule.get().zone();
    }

    @Override
    public Map<String, Object> details(Snapshot message) {
        return matching;
    }
}
