package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that is asked of one device, in the order of its arrival, and what is {@link Wanted} of it as a result.
 *
 * <p>A message waits here as a {@link Delivery}. A text that never gets its turn, because a newer one replaces it or
 * the device is off, still counts, and stays in its place as a {@link Change}. Changes become part of what is wanted
 * from the front of the log, so a command always finds the device as the messages before it have left it.
 *
 * @param <C> the device's commands
 */
@Internal
public final class DeviceLog<C> {

    final Recipient recipient;
    final KeptDevice device;
    final @Nullable Display<C> display;

    private final DeviceLogs<C> logs;
    private final Entries<C> entries;
    private Wanted<C> wanted = Wanted.nothing();

    /** What is wanted without the statement that is under way, if one is. */
    private @Nullable Wanted<C> ifRefused;

    private MessageIds ids = MessageIds.NONE;
    private Settings settings = Settings.NONE;

    private volatile int size;
    private volatile boolean forgotten;
    private volatile LogSnapshot<C> published = LogSnapshot.blank();

    DeviceLog(DeviceLogs<C> logs, Recipient recipient, KeptDevice device, @Nullable Display<C> display) {
        this.logs = logs;
        this.recipient = recipient;
        entries = new Entries<>(recipient.isBroadcast());
        this.device = device;
        this.display = display;
    }

    // Arrival

    /** Whether a message with that id has been taken lately, and has ended. */
    public boolean hasHad(String id) {
        return ids.has(id);
    }

    /** Puts a message at the end of this log and, if it is a broadcast, of each device's. */
    public void append(Delivery<C> delivery) {
        wake();
        Update<C> statement = delivery.update();
        if (statement != null && recipient.isBroadcast()) {
            // A statement to a group gives the group a log.
            logs.ofGroup(statement.group());
        }
        boolean kept = delivery.isQueued() || statement != null;
        entries.adopt(delivery);
        for (DeviceLog<C> log : reached()) {
            log.remember(log.device.settings(), log.size);
            log.entries.add(delivery);
            log.changed(kept && !delivery.mayBeStoredLate());
        }
        String id = delivery.message().id();
        ids = id != null && kept ? ids.with(id) : ids;
    }

    /** A device that is addressed for the first time, or again after it was forgotten, takes over the covers of all. */
    public void wake() {
        if (forgotten) {
            forgotten = false;
            inherit();
        }
    }

    // Turns

    /** The message whose turn it is on this device; null if there is none, or if it waits for another log's. */
    public @Nullable Delivery<C> next() {
        Delivery<C> next = entries.next();
        if (next == null || next.begun || !recipient.isBroadcast()) {
            return next;
        }
        for (Delivery<C> later : entries.hasUrgent() ? entries.deliveries() : List.<Delivery<C>>of()) {
            if (later.isUrgentCover() && !entries.holdUp(later) && !isHeld(later)) {
                return later;
            }
        }
        return isHeld(next) ? null : next;
    }

    private boolean isHeld(Delivery<C> broadcast) {
        return reached().stream().anyMatch(log -> log.entries.holdUp(broadcast) && !log.device.isAway());
    }

    /** The {@link #next} message has its turn, so a statement takes effect. */
    public void begin(Delivery<C> delivery) {
        if (delivery.begun) {
            return;
        }
        delivery.begun = true;
        delivery.tried = true;
        entries.begin(delivery);
        Change<C> statement = delivery.message().statement();
        for (DeviceLog<C> log : reached()) {
            if (statement != null && recipient.isBroadcast()) {
                log.entries.insertBefore(delivery, statement);
            }
            log.applyChanges(true);
        }
        if (statement != null && !recipient.isBroadcast()) {
            ifRefused = wanted;
            wanted = apply(statement, wanted);
        }
    }

    /** The device has carried out a command of the message that is under way. */
    public void carriedOut(Change<C> command) {
        Delivery<C> delivery = Objects.requireNonNull(entries.next());
        for (DeviceLog<C> log : reached()) {
            Wanted<C> before = log.wanted;
            log.entries.insertBefore(delivery, command);
            log.applyChanges(true);
            boolean edited = !log.wanted.equals(before) || log.entries.contains(command);
            // What was worked out from an equal value stays in use if that is the very same.
            log.wanted = edited ? log.wanted : before;
            delivery.edited |= edited;
            log.changed(edited);
        }
    }

    /** Has a restart know that the message's next command may have run, and the message's id with it. */
    public void announce(Delivery<C> delivery) {
        delivery.announce();
        noteId(delivery, true);
        logs.changed(this);
    }

    /** A queued message has got further in its commands, or has to be stored now. */
    public void progressed() {
        logs.changed(this);
    }

    /** A queued message that was under way has to wait for its device. Until then it can be replaced, and run out. */
    public void pause() {
        Delivery<C> first = entries.next();
        if (first != null && first.begun && first.isQueued()) {
            first.retract();
            // The text of a broadcast is already wanted of each device.
            first.begun &= recipient.isBroadcast() && first.update() != null;
            undo();
            entries.advanceUrgentCovers();
            logs.changed(this);
        }
    }

    /**
     * Takes a message out.
     *
     * @param counts whether its text stays wanted, and its id is remembered even if it was not queued
     * @return whether it has left something that its sender expects to be stored
     */
    public boolean end(Delivery<C> delivery, boolean counts) {
        Change<C> statement = delivery.message().statement();
        for (DeviceLog<C> log : reached()) {
            if (statement != null && counts && !delivery.begun) {
                log.entries.insertBefore(delivery, statement);
            }
            log.entries.remove(delivery);
            log.changed(delivery.isQueued() || (statement != null && !counts));
        }
        if (delivery.begun) {
            ifRefused = counts ? null : ifRefused;
            undo();
        }
        if (!delivery.isQueued() || !(counts || delivery.isTaken())) {
            // That of a queued message has been remembered since its arrival.
            noteId(delivery, counts);
        }
        return delivery.edited
                || (counts && (statement != null || delivery.message().id() != null));
    }

    /**
     * Drops all that is wanted. The device's own messages have to have ended.
     *
     * @param id that of the request; with one, the ids stay, since its sender relies on them
     */
    public void forget(@Nullable String id) {
        entries.clear();
        wanted = Wanted.<C>nothing().withGroup(recipient.group());
        ids = id == null ? MessageIds.NONE : ids.with(id);
        size = 0;
        forgotten = !recipient.isBroadcast();
        logs.changed(this);
    }

    // What is wanted

    /** What the driver works toward. */
    public Wanted<C> wanted() {
        return wanted;
    }

    /** What will be wanted once all waiting statements have had their turn. */
    public Wanted<C> latest() {
        return snapshot().latest(model(), recipient);
    }

    /** Lets time take effect, and the texts that have ended without a turn. */
    public void catchUp(Moment now) {
        applyChanges(false);
        if (wanted.nextDeadline().isReached(now)) {
            edit(present -> present.at(now));
        }
    }

    /** Makes a change that holds whatever becomes of the statement under way. */
    public void edit(UnaryOperator<Wanted<C>> change) {
        Wanted<C> before = wanted;
        change(change);
        changed(!wanted.equals(before));
    }

    /** Changes what will be wanted if the statement under way turns out not to count. */
    public void editIfRefused(UnaryOperator<Wanted<C>> change) {
        ifRefused = ifRefused == null ? null : change.apply(ifRefused);
    }

    /** Whether a statement is on its way to the device, or to all. */
    public boolean isStating() {
        Delivery<C> first = entries.first();
        return first != null && first.begun && first.update() != null;
    }

    /** Whether changes wait behind the queued messages of a device that is away. */
    public boolean isHeldBack() {
        return entries.queued() > 0 && device.isAway();
    }

    /** Notes the settings with which the device is looked after once its endpoints have gone, and its size. */
    public void remember(Settings present, int reportedSize) {
        changed(reportedSize != size || !present.equals(settings));
        settings = present;
        size = reportedSize;
    }

    // Facts

    public DeviceLogs<C> logs() {
        return logs;
    }

    public Recipient recipient() {
        return recipient;
    }

    public @Nullable Display<C> display() {
        return display;
    }

    public Entries<C> entries() {
        return entries;
    }

    /** Whether there is nothing to look after. */
    public boolean isEmpty() {
        return wanted.isEmpty() && entries.isEmpty();
    }

    /** Any thread may ask. */
    public boolean isForgotten() {
        return forgotten;
    }

    /** Those with which the device was last sent something. */
    public Settings settings() {
        return settings;
    }

    /** As the device has reported it, or 0. Any thread may ask. */
    public int size() {
        return size;
    }

    /** As of the latest {@link DeviceLogs#publish}. Any thread may ask. */
    public LogSnapshot<C> published() {
        return published;
    }

    // Between lives

    void resume(LogSnapshot<C> stored, Function<LogSnapshot.Waiting<C>, Task> tasks) {
        published = stored;
        ids = stored.ids();
        if (!stored.needsKeeping()) {
            inherit();
            return;
        }
        wanted = stored.wanted();
        settings = stored.settings();
        size = stored.size();
        for (LogSnapshot.Line<C> line : stored.lines()) {
            if (line instanceof Change<C> change) {
                entries.add(change);
            } else if (line instanceof LogSnapshot.Waiting<C> message) {
                Delivery<C> delivery = Delivery.resume(message, tasks.apply(message));
                entries.adopt(delivery);
                entries.add(delivery);
            } else if (line instanceof LogSnapshot.Broadcast<C> place) {
                logs.broadcasts().stream()
                        .flatMap(all -> all.entries.deliveries().stream())
                        .filter(broadcast -> broadcast.hasKey(place.key()))
                        .forEach(entries::add);
            }
        }
    }

    LogSnapshot<C> takeSnapshot() {
        LogSnapshot<C> snapshot = snapshot();
        published = snapshot;
        return snapshot;
    }

    private LogSnapshot<C> snapshot() {
        // A queued statement that is under way is stored as waiting, since it may yet be refused.
        Delivery<C> first = entries.next();
        Wanted<C> ahead = ifRefused != null && first != null && first.stored(true) != null ? ifRefused : wanted;
        return new LogSnapshot<>(ahead, entries.lines(), ids, settings, size);
    }

    private void inherit() {
        Integer group = recipient.isBroadcast()
                ? recipient.group()
                : display == null ? null : display.groupOf(device.settings());
        DeviceLog<C> parent = logs.parentOf(group);
        wanted = (parent == null ? Wanted.<C>nothing() : parent.wanted.covers()).withGroup(group);
        if (parent != null) {
            entries.addAll(parent.entries);
        }
        changed(!isEmpty());
    }

    private void applyChanges(boolean all) {
        entries.takeChanges(all, due -> change(present -> apply(due, present)));
    }

    /** The logs that this one's messages enter. */
    private List<DeviceLog<C>> reached() {
        return recipient.isBroadcast() ? logs.reachedByBroadcast() : List.of(this);
    }

    private void noteId(Delivery<C> delivery, boolean remembered) {
        String id = delivery.message().id();
        MessageIds before = ids;
        ids = id == null ? ids : remembered ? ids.with(id) : ids.without(id);
        changed(!ids.equals(before));
    }

    private void undo() {
        wanted = ifRefused == null ? wanted : ifRefused;
        ifRefused = null;
    }

    private void change(UnaryOperator<Wanted<C>> change) {
        wanted = change.apply(wanted);
        editIfRefused(change);
    }

    private void changed(boolean forStore) {
        if (forStore) {
            logs.changed(this);
        }
    }

    private Wanted<C> apply(Change<C> change, Wanted<C> present) {
        return change.applyTo(present, model(), recipient);
    }

    private DeviceModel<C, ?> model() {
        return Objects.requireNonNull(display).model();
    }
}
