package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.model.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a {@link DeviceLog}, and the rules of their order: which may replace, pass or hold up which.
 *
 * @param <C> the device's commands
 */
@Internal
public final class Entries<C> {

    /** How many replaced statements are kept, for the case that those which replace them are refused. */
    private static final int SPARE_STATEMENTS = 8;

    /** Broadcasts go on while a device is away. Beyond this many, their changes no longer wait for its own messages. */
    private static final int MOST_CHANGES = 1000;

    private final List<Entry<C>> entries = new ArrayList<>(2);
    private final boolean toAll;
    private int waiting;
    private int queued;
    private int urgent;
    private volatile int depth;

    /** A broadcast that is under way ahead of earlier ones. It keeps its place, which each device's log refers to. */
    private @Nullable Delivery<C> passing;

    Entries(boolean toAll) {
        this.toAll = toAll;
    }

    /** The device's own messages that wait or are under way, in order. */
    public List<Delivery<C>> deliveries() {
        List<Delivery<C>> own = new ArrayList<>(waiting);
        for (Entry<C> entry : entries) {
            if (entry instanceof Delivery<C> delivery && isOwn(delivery)) {
                own.add(delivery);
            }
        }
        return own;
    }

    /** How many there are. Any thread may ask. */
    public int depth() {
        return depth;
    }

    /** How many of them wait for a device that cannot be reached. */
    public int queued() {
        return queued;
    }

    /** How many of them do not. */
    public int unqueued() {
        return waiting - queued;
    }

    public boolean hasUrgent() {
        return urgent > 0;
    }

    /** The waiting statements that a message would make needless. A command may depend on those ahead of it. */
    public List<Delivery<C>> replacedBy(Delivery<C> newer) {
        List<Delivery<C>> replaced = new ArrayList<>();
        for (int i = placeOf(newer, entries.size()) - 1;
                i >= 0 && isStatement(newer) && isStatement(entries.get(i));
                i--) {
            if (entries.get(i) instanceof Delivery<C> older && isOwn(older)) {
                if (older.begun) {
                    break;
                } else if (newer.task().replaces(older.task())) {
                    replaced.add(older);
                }
            }
        }
        return replaced;
    }

    /** Whether a text that was under way when a newer one came has to wait again, so that the newer one can replace it. */
    public boolean isNeedless(Delivery<C> delivery) {
        int index = delivery.begun || !delivery.equals(next()) ? -1 : entries.indexOf(delivery);
        return index >= 0 && awaitsReplacement(index, this::isOwn);
    }

    /** Makes a message one of the device's own, ahead of {@link #add}. */
    void adopt(Delivery<C> delivery) {
        delivery.owner = this;
        count(delivery, 1);
    }

    void add(Entry<C> entry) {
        int replaced = 0;
        int place = entry instanceof Delivery<C> delivery && isOwn(delivery)
                ? placeOf(delivery, entries.size())
                : entries.size();
        for (int i = place - 1; entry.update() != null && i >= 0 && isStatement(entries.get(i)); i--) {
            if (entries.get(i) instanceof Change<C> older && replaces(entry, older) && ++replaced > SPARE_STATEMENTS) {
                entries.remove(i);
                place--;
            }
        }
        entries.add(place, entry);
    }

    /** Lets urgent covers pass a command that was under way when they came, and now waits again. */
    void advanceUrgentCovers() {
        for (int i = 0; urgent > 0 && i < entries.size(); i++) {
            if (entries.get(i) instanceof Delivery<C> delivery && isOwn(delivery)) {
                entries.add(placeOf(delivery, i), entries.remove(i));
            }
        }
    }

    /** Where a message belongs that would stand at that index: there, or for an urgent cover ahead of queued commands. */
    private int placeOf(Delivery<C> delivery, int index) {
        int place = index;
        int layer = delivery.isUrgentCover() && !toAll
                ? Objects.requireNonNull(delivery.update()).layer()
                : 0;
        for (int i = index - 1; i >= 0 && layer > 0; i--) {
            Update<C> update = entries.get(i).update();
            Delivery<C> earlier = entries.get(i) instanceof Delivery<C> message ? message : null;
            if ((update != null && update.layer() >= layer)
                    || (earlier != null && (earlier.begun || !earlier.isQueued()))) {
                break;
            } else if (earlier != null && update == null && isOwn(earlier)) {
                place = i;
            }
        }
        return place;
    }

    void addAll(Entries<C> other) {
        entries.addAll(other.entries);
    }

    void insertBefore(Delivery<C> delivery, Change<C> change) {
        int index = entries.indexOf(delivery);
        if (index >= 0) {
            entries.add(index, change);
        }
    }

    /** The message has its turn, so it counts as the first. */
    void begin(Delivery<C> delivery) {
        passing = delivery.equals(first()) ? passing : delivery;
    }

    void remove(Delivery<C> delivery) {
        passing = delivery.equals(passing) ? null : passing;
        if (entries.remove(delivery) && isOwn(delivery)) {
            count(delivery, -1);
        }
    }

    /** Drops the changes, and the places of broadcasts. The device's own messages have to have ended. */
    void clear() {
        entries.clear();
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Whether there is one message, which has yet to have its first turn. */
    public boolean hasOnlyAnUntriedMessage() {
        return entries.size() == 1 && entries.get(0) instanceof Delivery<C> only && !only.tried;
    }

    boolean contains(Change<C> change) {
        return entries.contains(change);
    }

    /** The first message, which may be a broadcast's. */
    @Nullable
    Delivery<C> first() {
        if (passing != null) {
            return passing;
        }
        for (Entry<C> entry : entries) {
            if (entry instanceof Delivery<C> delivery) {
                return delivery;
            }
        }
        return null;
    }

    /** The first message, if it is the device's own. */
    @Nullable
    Delivery<C> next() {
        Delivery<C> first = waiting == 0 ? null : first();
        return first != null && isOwn(first) ? first : null;
    }

    /** Whether a broadcast has to wait for an earlier message to this device. */
    boolean holdUp(Delivery<C> broadcast) {
        return waiting > 0
                && entries.stream()
                        .takeWhile(entry -> !entry.equals(broadcast))
                        .anyMatch(entry -> entry instanceof Delivery<C> earlier && !broadcast.mayPass(earlier));
    }

    /**
     * Takes out each change that nothing ahead of it concerns, in order. A cover is concerned only by its own layer, so
     * an emergency text for all does not wait for one sign's departures.
     *
     * @param all false leaves a text while a newer one waits to replace it, so that the driver never sees it
     */
    void takeChanges(boolean all, Consumer<Change<C>> taker) {
        int heldLayers = 0;
        int index = 0;
        while (index < entries.size() && entries.size() > waiting) {
            Entry<C> entry = entries.get(index);
            Update<C> update = entry.update();
            int layer = update == null ? 0 : update.layer();
            boolean cover = update != null && layer > 0 && update.group() == null;
            boolean free = (cover ? heldLayers & (1 << layer) : heldLayers) == 0;
            if (entry instanceof Change<C> change
                    && ((free && (all || !awaitsReplacement(index, later -> true)))
                            || entries.size() - waiting > MOST_CHANGES)) {
                entries.remove(index);
                taker.accept(change);
            } else {
                heldLayers |= 1 << layer;
                index++;
            }
        }
    }

    /** Those that a restart needs. */
    List<LogSnapshot.Line<C>> lines() {
        List<LogSnapshot.Line<C>> lines = new ArrayList<>(entries.size());
        for (Entry<C> entry : entries) {
            LogSnapshot.Line<C> line =
                    entry instanceof Delivery<C> delivery ? delivery.stored(isOwn(delivery)) : (Change<C>) entry;
            if (line != null) {
                lines.add(line);
            }
        }
        return lines;
    }

    private boolean awaitsReplacement(int index, Predicate<Delivery<C>> by) {
        return entries.subList(index + 1, entries.size()).stream()
                .takeWhile(Entries::isStatement)
                .anyMatch(later ->
                        later instanceof Delivery<C> newer && by.test(newer) && replaces(later, entries.get(index)));
    }

    private boolean isOwn(Delivery<C> delivery) {
        return equals(delivery.owner);
    }

    private void count(Delivery<C> delivery, int step) {
        waiting += step;
        queued += delivery.isQueued() ? step : 0;
        urgent += delivery.urgent ? step : 0;
        depth = waiting;
    }

    private static boolean isStatement(Entry<?> entry) {
        return entry instanceof Delivery<?> delivery ? delivery.task().isStatement() : entry.update() != null;
    }

    private static boolean replaces(Entry<?> later, Entry<?> earlier) {
        Update<?> newer = later.update();
        Update<?> older = earlier.update();
        return newer != null && older != null && newer.replaces(older);
    }
}
