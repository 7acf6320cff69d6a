package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Priority;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.Update;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A message from its arrival until it has reached the device or is given up. That of a broadcast also stands in each
 * device's log.
 *
 * @param <C> the device's commands
 */
@Internal
public final class Delivery<C> implements Entry<C> {

    private static final int NONE = -1;

    private final LoggedMessage<C> message;
    private final Task task;
    private final @Nullable Object sender;
    private final int doneBefore;
    private final long arrival = System.nanoTime();
    private final CompletableFuture<Result> exchange = new CompletableFuture<>();

    /** Those of the device that it is addressed to. */
    @Nullable
    Entries<C> owner;

    boolean urgent;
    boolean begun;

    /** Whether it has ever begun, which a queued one may do several times. */
    boolean tried;

    /** Whether its commands have changed what is wanted. */
    boolean edited;

    // Positions among its commands. The store hears of a command that must not run twice before the device does.
    private int announcedAt = NONE;
    private int sentAt = NONE;
    private boolean interrupted;

    /** {@code sender} is what the message ends with, unless it is queued. */
    public Delivery(LoggedMessage<C> message, Task task, Object sender) {
        this(message, task, sender, 0);
    }

    private Delivery(LoggedMessage<C> message, Task task, @Nullable Object sender, int doneBefore) {
        this.message = message;
        this.sender = sender;
        this.task = task;
        this.doneBefore = doneBefore;
        urgent = message.priority() == Priority.HIGH;
    }

    /** Takes up a message whose exchange has long ended. The task starts with the first command that is not done. */
    static <C> Delivery<C> resume(LogSnapshot.Waiting<C> stored, Task task) {
        Delivery<C> delivery = new Delivery<>(stored.message(), task, null, stored.done());
        delivery.exchange.complete(Result.PENDING);
        if (stored.begun()) {
            delivery.interrupted = true;
            delivery.announcedAt = stored.done();
            delivery.sentAt = stored.done();
        }
        return delivery;
    }

    public LoggedMessage<C> message() {
        return message;
    }

    public Task task() {
        return task;
    }

    public @Nullable Object sender() {
        return sender;
    }

    /** Queued commands count as taken, and so may run, only once they are stored, or are known to stay without that. */
    public boolean isTaken() {
        return !isQueued()
                || update() != null
                || (exchange.isDone() && (staysUnstored() || !exchange.isCompletedExceptionally()));
    }

    /** Whether it stays in the log if it cannot be stored. Other commands are taken out, since their sender repeats them. */
    public boolean staysUnstored() {
        return update() != null || message.handover() != null;
    }

    /**
     * Whether storing it may wait a moment for its end, which saves one of two flushes of the disk. A bridge sends on
     * meanwhile, where a route would wait.
     */
    public boolean mayBeStoredLate() {
        Change<C> statement = message.statement();
        return message.handover() != null && statement != null && !statement.toAll();
    }

    /** Whether it is a queued cover with a high priority, which does not wait for its device's queued commands. */
    public boolean isUrgentCover() {
        Update<C> own = update();
        return isQueued() && message.priority() == Priority.HIGH && own != null && own.layer() > 0;
    }

    /** By {@link System#nanoTime()}. */
    public long arrival() {
        return arrival;
    }

    /** What the sender waits for. Any thread may use it. */
    public CompletableFuture<Result> exchange() {
        return exchange;
    }

    public boolean isQueued() {
        return message.queued() != null;
    }

    /** When it is given up unless it has begun. */
    public Deadline deadline() {
        LoggedMessage.Queued<C> queued = message.queued();
        Update<C> update = update();
        if (queued == null || begun) {
            return Deadline.NEVER;
        }
        return update == null ? Deadline.at(queued.expires()) : update.deadline();
    }

    /** A message that replaces an urgent one is urgent too. */
    public void standInFor(Delivery<C> replaced) {
        urgent |= replaced.urgent;
    }

    public boolean hasBegun() {
        return begun;
    }

    @Override
    public @Nullable Update<C> update() {
        Change<C> statement = message.statement();
        return statement == null ? null : statement.update();
    }

    /** How many of its commands have been carried out. */
    public int done() {
        return doneBefore + task.done();
    }

    /** Whether the command that is next has to be stored as begun first, so that a restart does not send it again. */
    public boolean needsAnnouncing() {
        return (isQueued() || message.id() != null) && announcedAt != done() && !task.repeatable();
    }

    /** The command at that position, which must not run twice, may have reached the device. */
    public void sentOnce(int position) {
        sentAt = position;
    }

    /** Whether the device may have carried out any command that must not run twice. */
    public boolean mayHaveRun() {
        return sentAt != NONE;
    }

    /** Whether the process stopped during the next command, which must not run twice. It says so only once. */
    public boolean takeInterruption() {
        boolean was = interrupted;
        interrupted = false;
        return was;
    }

    boolean hasKey(long key) {
        LoggedMessage.Queued<C> queued = message.queued();
        return queued != null && queued.key() == key;
    }

    void announce() {
        announcedAt = done();
    }

    /** Takes back an announcement that nothing has followed. */
    void retract() {
        announcedAt = sentAt;
    }

    /** A cover for all need not wait for lower layers, which queued commands edit too. A group's members may change. */
    boolean mayPass(Delivery<C> earlier) {
        Update<C> own = update();
        Update<C> other = earlier.update();
        return own != null
                && own.group() == null
                && (other == null ? earlier.isQueued() && own.layer() > 0 : other.layer() < own.layer());
    }

    /** What a restart needs of it; null if nothing. */
    LogSnapshot.@Nullable Line<C> stored(boolean own) {
        LoggedMessage.Queued<C> queued = message.queued();
        if (queued == null || task.delivered() != null) {
            return begun ? null : message.statement();
        }
        return own
                ? new LogSnapshot.Waiting<>(message, done(), announcedAt == done())
                : new LogSnapshot.Broadcast<>(queued.key(), message.statement());
    }
}
