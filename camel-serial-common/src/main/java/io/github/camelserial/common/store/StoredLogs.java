package io.github.camelserial.common.store;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.log.LogSnapshot;
import io.github.camelserial.common.log.Recipient;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.model.Moment;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lays the logs out in a store. Each has a record, which is replaced at each change. What would make that record large,
 * a queued message or a page of ids, is a <i>part</i> under a key of its own, written once and ahead of the record that
 * names it. So a crash at any point leaves each log whole, in any store that writes in order.
 *
 * @param <C> the device's commands
 */
final class StoredLogs<C extends Command> implements Closeable {

    private static final Logger LOG = LoggerFactory.getLogger(StoredLogs.class);

    /** The plus sorts a part ahead of the record that names it. */
    private static final Pattern KEY =
            Pattern.compile("(\\+)?(?:(\\d{1,5})|(device)|all(?:/(\\d{1,5}))?)(?::(\\d{1,8}))?");

    private final StateStore store;
    private final StateCodec<C> codec;
    private final Map<Recipient, Layout<C>> layouts = new HashMap<>();
    private Clocks clocks;

    /** What the store has of one log. */
    private static final class Layout<C> {

        /** The latest that was read or written. */
        private LogSnapshot<C> snapshot = LogSnapshot.blank();

        /** Whether that write has failed, so that the store may have any part of it. */
        private boolean failed;

        /** The numbers of the parts that the record names. */
        private IdentityHashMap<Object, Integer> parts = new IdentityHashMap<>(0);

        /** Those and any others that a crash or a failed write has left. */
        private final BitSet taken = new BitSet(0);

        boolean has(LogSnapshot<C> other) {
            return !failed && snapshot.equals(other);
        }
    }

    private record Key(Recipient recipient, @Nullable Integer part) {

        static Key parse(String text) {
            Matcher key = KEY.matcher(text);
            if (!key.matches() || (key.group(1) == null) != (key.group(5) == null)) {
                throw new IllegalArgumentException("it is named after no device");
            }
            int address = key.group(2) != null
                    ? Integer.parseInt(key.group(2))
                    : key.group(3) != null ? DeviceId.NO_ADDRESS : DeviceId.BROADCAST;
            return new Key(new Recipient(address, number(key.group(4))), number(key.group(5)));
        }

        private static @Nullable Integer number(@Nullable String digits) {
            return digits == null ? null : Integer.valueOf(digits);
        }

        String text() {
            int address = recipient.address();
            String name = recipient.isBroadcast() ? "all" : address == DeviceId.NO_ADDRESS ? "device" : "" + address;
            String log = recipient.group() == null ? name : name + "/" + recipient.group();
            return part == null ? log : "+" + log + ":" + part;
        }
    }

    StoredLogs(StateStore store, StateCodec<C> codec, Clocks clocks) {
        this.store = store;
        this.codec = codec;
        this.clocks = clocks;
    }

    /** Opens the store, and returns the logs that are not blank. */
    Map<Recipient, LogSnapshot<C>> open() throws IOException {
        Map<Key, String> records = new LinkedHashMap<>();
        Map<Key, Object> parts = new HashMap<>();
        Moment now = clocks.now();
        store.open((name, record) -> {
            read(Key.parse(name), record, parts, now);
            records.put(Key.parse(name), record);
        });
        Instant lastWrite = records.entrySet().stream()
                .filter(record -> record.getKey().part == null)
                .map(record -> codec.writtenAt(record.getValue()))
                .max(Comparator.naturalOrder())
                .orElse(Instant.MIN);
        clocks = clocks.notBefore(lastWrite);
        if (now.wall().isBefore(lastWrite)) {
            LOG.warn(
                    "The clock shows {}, but {} was written at {}. Until the clock has passed that, time counts on from there",
                    now.wall(),
                    store,
                    lastWrite);
            Moment then = clocks.now();
            records.forEach((key, record) -> read(key, record, parts, then));
        }
        Map<Recipient, LogSnapshot<C>> snapshots = new HashMap<>();
        layouts.forEach((recipient, layout) -> snapshots.put(recipient, layout.snapshot));
        snapshots.values().removeIf(LogSnapshot::isBlank);
        return snapshots;
    }

    /** Those by which the store's deadlines count. */
    Clocks clocks() {
        return clocks;
    }

    /**
     * Writes those of the logs that differ from what is stored, and returns whether there were any.
     *
     * @param all has all logs written, with their parts
     */
    boolean write(Map<Recipient, LogSnapshot<C>> changed, boolean all) throws IOException {
        SortedMap<Recipient, LogSnapshot<C>> due = new TreeMap<>();
        if (all) {
            layouts.forEach((recipient, layout) -> due.put(recipient, layout.snapshot));
        }
        changed.forEach((recipient, snapshot) -> due.put(recipient, codec.storable(snapshot)));
        due.entrySet().removeIf(log -> !all && layout(log.getKey()).has(log.getValue()));
        if (due.isEmpty()) {
            return false;
        }
        Moment now = clocks.now();
        Map<String, String> records = new LinkedHashMap<>();
        List<Runnable> commits = new ArrayList<>();
        due.forEach((recipient, snapshot) -> commits.add(lay(recipient, snapshot, all, now, records)));
        store.write(records);
        commits.forEach(Runnable::run);
        return true;
    }

    @Override
    public void close() throws IOException {
        store.close();
    }

    @Override
    public String toString() {
        return store.toString();
    }

    private void read(Key key, String record, Map<Key, Object> parts, Moment now) {
        Layout<C> layout = layout(key.recipient);
        if (key.part != null) {
            parts.put(key, codec.readPart(record, now));
            layout.taken.set(key.part);
            return;
        }
        layout.parts.clear();
        layout.snapshot = codec.read(record, now, number -> {
            Object part = parts.get(new Key(key.recipient, number));
            if (part == null) {
                LOG.warn(
                        "{} lacks part {} of the device {}, so one of its queued messages or some of its ids are lost",
                        store,
                        number,
                        key.text());
            } else {
                layout.parts.put(part, number);
            }
            return part;
        });
    }

    /** Adds a log's new parts, its record and the removal of old parts. Returns what notes that they are written. */
    private Runnable lay(
            Recipient recipient, LogSnapshot<C> snapshot, boolean anew, Moment now, Map<String, String> records) {
        Layout<C> layout = layout(recipient);
        boolean trusted = !anew && !layout.failed;
        IdentityHashMap<Object, Integer> parts = new IdentityHashMap<>(layout.parts.size());
        BitSet reserved = new BitSet();
        layout.parts.values().forEach(reserved::set);
        BitSet named = new BitSet();
        ToIntFunction<Object> numbering = part -> {
            Integer known = layout.parts.get(part);
            int number = known == null ? reserved.nextClearBit(0) : known;
            if (known == null || !trusted) {
                records.put(new Key(recipient, number).text(), codec.writePart(part, now));
            }
            reserved.set(number);
            named.set(number);
            parts.put(part, number);
            return number;
        };
        String record = snapshot.isBlank() ? "" : codec.write(snapshot, now, numbering);
        records.put(new Key(recipient, null).text(), record);
        layout.taken.stream()
                .filter(number -> !named.get(number))
                .forEach(number -> records.put(new Key(recipient, number).text(), ""));
        layout.taken.or(named);
        layout.snapshot = snapshot;
        layout.failed = true;
        return () -> {
            layout.failed = false;
            layout.parts = parts;
            layout.taken.and(named);
        };
    }

    private Layout<C> layout(Recipient recipient) {
        return layouts.computeIfAbsent(recipient, absent -> new Layout<>());
    }
}
