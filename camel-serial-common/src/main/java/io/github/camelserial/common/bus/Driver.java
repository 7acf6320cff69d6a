package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Mask;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Forget;
import io.github.camelserial.common.model.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds the conversations with one device. All endpoints for that device share one driver. Its state belongs to the
 * bus's worker thread, on which the protected methods and the steps of its tasks run, so it needs no locks.
 *
 * @param <C> the device's commands
 */
public abstract class Driver<C extends Command> {
    /** No longer used. It stays because release 1.1 has it, and a released constant is never removed. */
    @Internal
    protected static final long NO_ALARM = Long.MAX_VALUE;

    /** The bus's side of the device. */
    protected final Device device;

    private final Settings defaults;
    private final Agenda routine = new Agenda();
    private final Agenda repairs = new Agenda();

    /** {@code defaults} holds at least {@link Setting#TIMEOUT} and {@link Setting#RETRIES}. */
    protected Driver(Device device, Settings defaults) {
        this.device = device;
        this.defaults = defaults;
    }

    /**
     * The work for a command. Runs on the sender's thread, so it leaves the driver's state alone.
     *
     * @param settings those of the endpoint that sends it
     * @throws IllegalArgumentException if the command cannot be sent to this device
     */
    public abstract Task task(C command, Settings settings);

    /** An endpoint has come or gone, so {@link Device#settings()} or {@link Device#hasConsumer()} may differ. */
    protected void configure() {}

    /** Called when the device may have lost its state: it has fallen silent, or the port was lost. */
    protected void doubt() {}

    /**
     * Does the work that needs no line, such as ending a text that has run out. It is called after each event that may
     * concern the device, also while the device or the port is down.
     *
     * @return when to call it again at the latest
     */
    @Internal
    protected Deadline runUpkeep() {
        return Deadline.NEVER;
    }

    /** Drops all that the driver would restore, as {@link Forget} asks. */
    @Internal
    protected void forgotten() {}

    /** Sees all bytes that arrive, in or out of a conversation. For devices that speak without being asked. */
    protected void overhear(Bytes bytes) {}

    /** False spares the bus the calls of {@link #overhear}, one for each of its devices at each answer. Asked once. */
    @Internal
    protected boolean overhears() {
        return true;
    }

    /** Called when the port has been opened anew. Drop any half-received frame, since its rest will not come. */
    @Internal
    protected void reconnected() {}

    /**
     * A conversation that changes nothing and shows whether the device is back. Without one, a message is let through
     * now and then to find out.
     */
    protected @Nullable Consumer<Line> probe() {
        return null;
    }

    /** What to try when the device does not answer, beyond checking the wiring, as sentences. */
    protected String silenceAdvice() {
        return "";
    }

    /**
     * A new mask that hides this kind of device's secrets, such as passwords, in captures and errors. Any thread may
     * ask.
     */
    @Internal
    protected Mask mask() {
        return Mask.NONE;
    }

    /**
     * Whether the device may answer with a copy of the request, as Modbus does for a write. If not, such a copy is
     * reported as an echo of the adapter.
     */
    protected boolean answersMayRepeatRequest() {
        return false;
    }

    /** Adds background work, which rests until it is scheduled. Call it from the constructor. */
    protected final Chore chore(String name, Consumer<Line> conversation) {
        return routine.add(name, conversation);
    }

    /**
     * Like {@link #chore}, for work that puts right what the device shows. While no message waits, such work gets most
     * of the line, and polls the rest.
     */
    @Internal
    protected final Chore repair(String name, Consumer<Line> conversation) {
        return repairs.add(name, conversation);
    }

    /**
     * Has a poll run at once and then at {@link Setting#POLL_INTERVAL}, as long as a consumer takes the device's events.
     * Call it from {@link #configure}.
     *
     * @return whether it runs
     */
    protected final boolean pollForConsumers(Chore poll) {
        Duration interval = device.hasConsumer() ? device.settings().get(Setting.POLL_INTERVAL) : Duration.ZERO;
        poll.every(interval);
        if (!interval.isZero()) {
            poll.request();
        }
        return !interval.isZero();
    }

    /**
     * The drivers of the devices that hear this one's messages too: all others for the broadcast, else none.
     *
     * @deprecated Extend {@code LayeredDriver}, which passes a broadcast on to each device's driver by itself. Any other
     *     driver finds the others with {@link Device#others()}.
     */
    @Deprecated(since = "1.2.0")
    protected final <D extends Driver<C>> List<D> audience(Class<D> type) {
        return device.id().isBroadcast()
                ? device.others().stream().map(type::cast).toList()
                : List.of();
    }

    final Settings defaults() {
        return defaults;
    }

    final @Nullable Chore nextChore(boolean repair) {
        return (repair ? repairs : routine).next();
    }

    final void watchChores(Runnable rescheduled) {
        routine.watch(rescheduled);
        repairs.watch(rescheduled);
    }
}
