package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Mask;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Forget;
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
    /** What {@link #attend} gives if time alone changes nothing. */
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

    /** The device may have lost its state: it has fallen silent, or the port was lost. */
    protected void doubt() {}

    /**
     * Does what needs no line. It runs after all that may concern the device, and also while it or the port is down.
     *
     * @return the milliseconds after which to call it again at the latest
     */
    @Internal
    protected long attend() {
        return NO_ALARM;
    }

    /** Drops all that the driver would restore, as {@link Forget} asks. */
    @Internal
    protected void forgotten() {}

    /** Sees all bytes that arrive, in or out of a conversation. For devices that speak without being asked. */
    protected void overhear(Bytes bytes) {}

    /** The port has been opened anew, so what is overheard from now on continues nothing. */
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

    /** A new mask for the secrets in the traffic of this kind of device. Any thread may ask. */
    @Internal
    protected Mask mask() {
        return Mask.NONE;
    }

    /** Whether an answer may consist of the very bytes of its request, and so be no echo. */
    protected boolean answersMayRepeatRequest() {
        return false;
    }

    /** Adds background work, which rests until it is scheduled. Call it from the constructor. */
    protected final Chore chore(String name, Consumer<Line> conversation) {
        return routine.add(name, conversation);
    }

    /** Like {@link #chore}, for work that puts right what the device shows. Polls leave it most of the line. */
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

    /** The drivers of the devices that hear this one's messages too: all others for the broadcast, else none. */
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
