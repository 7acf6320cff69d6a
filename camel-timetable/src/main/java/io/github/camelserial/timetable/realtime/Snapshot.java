package io.github.camelserial.timetable.realtime;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.model.Budget;
import io.github.camelserial.timetable.siri.ElementStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What is of interest in one message of live data, be it GTFS-Realtime or SIRI. */
@Internal
public final class Snapshot {

    /** What to ask a server for. Some send JSON unless they are asked. */
    public static final String MEDIA_TYPES =
            "application/x-protobuf, application/protobuf, application/octet-stream;q=0.9, */*;q=0.1";

    final List<Update> updates = new ArrayList<>();
    final List<Alert> alerts = new ArrayList<>();
    final List<Detour> detours = new ArrayList<>();
    final Map<String, Stop> stops = new HashMap<>();
    final Flaws flaws = new Flaws();

    @Nullable
    Long made;

    int allUpdates;

    /** A trip update that is decoded when it is needed, for a message that was made at a given time. */
    record Update(String tripId, LongFunction<TripUpdate> decoder) {}

    Snapshot() {}

    /** Streams a message. One that is cut off is refused whole, since a missing update reads as "on time". {@code zone} is that of SIRI's times without an offset, and a server's error passes the {@code mask}. */
    public static Snapshot read(
            InputStream stream, Interest interest, Budget budget, ZoneId zone, UnaryOperator<String> mask)
            throws IOException {
        InputStream in = new BufferedInputStream(stream);
        Sieve sieve = new Sieve(interest, budget);
        if (ElementStream.isText(in)) {
            new SiriReader(sieve, zone).read(in, mask);
        } else {
            new SnapshotReader(sieve).read(in);
        }
        return sieve.snapshot;
    }

    /** The timestamp in its header, or null. */
    public @Nullable Instant made() {
        return made == null ? null : Instant.ofEpochSecond(made);
    }

    /** The number of its trip updates, of interest or not. */
    public int allUpdates() {
        return allUpdates;
    }

    /** Only the updates that name one trip. */
    public Snapshot about(String tripId) {
        Snapshot part = new Snapshot();
        updates.stream().filter(update -> update.tripId().equals(tripId)).forEach(part.updates::add);
        return part;
    }

    /** The headlines of its alerts that now concern those passengers. */
    public List<String> alerts(Audience audience, long now) {
        return Alert.headlines(alerts, audience, now, "", "");
    }
}
