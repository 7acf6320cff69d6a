package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.common.store.StoredDevice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is wanted of one device now, and the messages that will change it, in their order.
 *
 * <p>A statement counts from when it is made: it is stored and reported at once. But the driver gets to see it only
 * when its turn has come, since a command ahead of it in the queue must find the device as it was.
 *
 * @param <C> the device's commands
 */
final class WantedLog<C extends Command> {
    /** How many replaced statements are kept, for the case that those which replace them are refused. */
    private static final int SPARE_STATEMENTS = 8;

    final Recipient recipient;

    /** Also the lock for all that is not volatile. */
    private final WantedStates<C> states;

    private final List<LogEntry<C>> waiting = new ArrayList<>();
    private @Nullable LogEntry<C> begun;
    private Wanted<C> beforeBegun;
    private volatile Wanted<C> wanted;
    private volatile @Nullable Instant deadline;
    private volatile boolean behind;
    private volatile boolean stating;
    private volatile Settings settings;
    private volatile int size;

    WantedLog(WantedStates<C> states, Recipient recipient, StoredDevice<C> start) {
        this.states = states;
        this.recipient = recipient;
        wanted = start.wanted();
        beforeBegun = wanted;
        deadline = wanted.nextDeadline();
        settings = start.settings();
        size = start.size();
    }

    /** The log of a recipient that is addressed for the first time, made from that of a broadcast. */
    WantedLog<C> heir(Recipient other, @Nullable Integer group) {
        WantedLog<C> heir = new WantedLog<>(
                states, other, new StoredDevice<>(wanted.covers().withGroup(group), Settings.NONE, 0));
        waiting.forEach(heir::append);
        return heir;
    }

    /** What the driver works toward. */
    Wanted<C> wanted() {
        return wanted;
    }

    /** What will be wanted once all waiting statements have had their turn. */
    Wanted<C> latest() {
        synchronized (states) {
            Wanted<C> latest = wanted;
            for (LogEntry<C> entry : waiting) {
                latest = entry.effect.apply(latest);
            }
            return latest;
        }
    }

    boolean isEmpty() {
        synchronized (states) {
            return wanted.isEmpty() && waiting.stream().allMatch(entry -> entry.update == null);
        }
    }

    /** When time changes {@link #wanted} next; null for never. */
    @Nullable
    Instant deadline() {
        return deadline;
    }

    /** Whether a statement is on its way to the device. */
    boolean isStating() {
        return stating;
    }

    /** Those with which the device was last sent something. */
    Settings settings() {
        return settings;
    }

    /** As the device has reported it, or 0. */
    int size() {
        return size;
    }

    void remember(Settings present, int reportedSize) {
        synchronized (states) {
            if (reportedSize != size || !present.equals(settings)) {
                settings = present;
                size = reportedSize;
                states.changed(this);
            }
        }
    }

    void append(LogEntry<C> entry) {
        int replaced = 0;
        for (int i = waiting.size() - 1; i >= 0 && waiting.get(i).update != null; i--) {
            LogEntry<C> earlier = waiting.get(i);
            if (earlier.ended && entry.replaces(earlier) && ++replaced > SPARE_STATEMENTS) {
                waiting.remove(i);
            }
        }
        waiting.add(entry);
        behind = true;
    }

    /** The entry's turn has come, so it takes effect, after all that are ahead of it. */
    void begin(LogEntry<C> entry) {
        int ahead = waiting.indexOf(entry);
        if (ahead >= 0 && entry.update != null && (begun != null || !haveEnded(ahead))) {
            pass(ahead, entry.update.layer());
        } else if (ahead >= 0) {
            applyFirst(ahead);
            beforeBegun = wanted;
            applyFirst(1);
            begun = entry;
            stating = entry.update != null;
        }
    }

    /**
     * The entry's message has left the queue.
     *
     * @param undo for a statement that is not to count: what to make of that which was wanted without it
     */
    void end(LogEntry<C> entry, @Nullable UnaryOperator<Wanted<C>> undo) {
        if (entry.equals(begun)) {
            begun = null;
            stating = false;
            if (undo != null) {
                set(undo.apply(beforeBegun));
            }
        } else if (undo != null) {
            waiting.remove(entry);
        }
        behind = !waiting.isEmpty();
    }

    /** Lets time take effect, and the statements that have ended without a turn. */
    void catchUp(Instant now) {
        if (behind) {
            synchronized (states) {
                behind = false;
                applyFirst(begun == null ? overdue() : 0);
            }
        }
        Instant next = deadline;
        if (next != null && !now.isBefore(next)) {
            edit(present -> present.at(now));
        }
    }

    /** Makes a change that holds whatever becomes of the statement under way. Returns whether it was one. */
    boolean edit(UnaryOperator<Wanted<C>> change) {
        synchronized (states) {
            Wanted<C> changed = change.apply(wanted);
            if (changed.equals(wanted)) {
                return false;
            } else if (stating) {
                beforeBegun = change.apply(beforeBegun);
            }
            set(changed);
            states.changed(this);
            return true;
        }
    }

    private boolean haveEnded(int count) {
        return waiting.subList(0, count).stream().allMatch(entry -> entry.ended);
    }

    /** A cover for all goes ahead of statements on lower layers. Those on its own layer keep their order. */
    private void pass(int index, int layer) {
        List<LogEntry<C>> due = waiting.subList(0, index + 1).stream()
                .filter(entry -> entry.update != null && entry.update.layer() == layer)
                .toList();
        waiting.removeAll(due);
        due.forEach(entry -> edit(entry.effect));
    }

    /** A statement that has given way stays out of the driver's sight while the newer one waits. */
    private int overdue() {
        int count = 0;
        while (count < waiting.size() && waiting.get(count).ended && !awaitsReplacement(count)) {
            count++;
        }
        return count;
    }

    private boolean awaitsReplacement(int index) {
        LogEntry<C> entry = waiting.get(index);
        return waiting.subList(index + 1, waiting.size()).stream()
                .takeWhile(later -> later.update != null)
                .anyMatch(later -> !later.ended && later.replaces(entry));
    }

    private void applyFirst(int count) {
        for (int i = 0; i < count; i++) {
            LogEntry<C> entry = waiting.remove(0);
            if (entry.update != null) {
                set(entry.effect.apply(wanted));
            }
        }
    }

    private void set(Wanted<C> changed) {
        wanted = changed;
        deadline = changed.nextDeadline();
    }
}
