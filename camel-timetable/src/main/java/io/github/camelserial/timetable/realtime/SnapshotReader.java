package io.github.camelserial.timetable.realtime;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.model.FeedException;
import java.io.IOException;
import java.io.InputStream;

/** Streams one {@code FeedMessage}, an entity at a time. */
final class SnapshotReader {

    private static final int HEADER = 1 << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;
    private static final int ENTITY = 2 << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;
    private static final int LARGEST_ENTITY = 1 << 20;

    /** About how much larger an entity is once decoded. */
    private static final int DECODED = 8;

    private final Sieve sieve;
    private final Snapshot snapshot;
    private final Interest interest;
    private boolean hasHeader;

    SnapshotReader(Sieve sieve) {
        this.sieve = sieve;
        snapshot = sieve.snapshot;
        interest = sieve.interest;
    }

    void read(InputStream stream) throws IOException {
        CodedInputStream in = CodedInputStream.newInstance(stream, 1 << 16);
        try {
            for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
                if (tag == HEADER || tag == ENTITY) {
                    take(tag, in);
                } else if (!in.skipField(tag)) {
                    throw new Fields.Malformed("a group ends that never began");
                }
                in.resetSizeCounter();
            }
        } catch (InvalidProtocolBufferException | Fields.Malformed e) {
            throw new FeedException(hasHeader ? "is cut off or damaged" : "is not GTFS-Realtime");
        }
        if (!hasHeader) {
            throw new FeedException("is not GTFS-Realtime");
        }
    }

    private void take(int tag, CodedInputStream in) throws IOException {
        int size = in.readRawVarint32();
        if (size > LARGEST_ENTITY) {
            in.skipRawBytes(size);
            snapshot.flaws.add(Flaw.BROKEN_ENTITY, "");
            return;
        }
        Fields fields = new Fields(ByteString.copyFrom(in.readRawBytes(size)));
        if (tag == HEADER) {
            readHeader(fields);
            return;
        }
        try {
            if (fields.integer(2, 0) == 0) { // is_deleted
                keepUpdate(fields.message(3));
                keepAlert(fields.message(5));
                keepStop(fields.message(7));
                keepDetour(fields.message(8));
            }
        } catch (Fields.Malformed e) {
            snapshot.flaws.add(Flaw.BROKEN_ENTITY, "");
        }
    }

    private void readHeader(Fields fields) {
        snapshot.made = fields.time(3);
        if (fields.id(1).isEmpty() && snapshot.made == null) {
            throw new Fields.Malformed("the header has neither a version nor a time");
        }
        hasHeader = true;
        if (fields.integer(2, 0) != 0) {
            snapshot.flaws.add(Flaw.DIFFERENTIAL, "");
        }
    }

    private void keepUpdate(Fields update) {
        if (update.isEmpty()) {
            return;
        }
        Descriptor trip = Descriptor.read(update.message(1));
        // It stays undecoded, which is its smallest form.
        if (sieve.wants(trip, () -> comesHere(update)) && affords(update, 2)) {
            snapshot.updates.add(new Snapshot.Update(trip.tripId(), time -> TripUpdate.read(update, time)));
        }
    }

    /** Whether a trip that the timetable does not have at these stops is sent to one. */
    private boolean comesHere(Fields update) {
        for (Fields stop : update.messages(2)) {
            if (interest.stops().test(stop.id(4))
                    || interest.stops().test(stop.message(6).id(1))) {
                return true;
            }
        }
        return false;
    }

    private void keepAlert(Fields fields) {
        if (!fields.isEmpty()) {
            sieve.offer(Alert.read(fields), (long) DECODED * fields.bytes().size());
        }
    }

    private void keepStop(Fields stop) {
        if (!stop.isEmpty() && affords(stop, DECODED)) {
            snapshot.stops.put(
                    stop.id(1),
                    new Stop(
                            stop.id(1),
                            stop.translated(3).in("", ""),
                            stop.id(11),
                            stop.translated(15).in("", "")));
        }
    }

    private void keepDetour(Fields fields) {
        if (fields.isEmpty()) {
            return;
        }
        Detour detour = Detour.read(fields, interest.trips());
        if (!detour.tripIds().isEmpty() && affords(fields, DECODED)) {
            snapshot.detours.add(detour);
        }
    }

    private boolean affords(Fields entity, int factor) {
        return sieve.affords((long) factor * entity.bytes().size());
    }
}
