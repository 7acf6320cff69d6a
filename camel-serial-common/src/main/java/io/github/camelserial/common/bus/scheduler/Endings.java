package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.error.StateNotStoredException;
import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.log.DeviceLog;
import io.github.camelserial.common.log.Display;
import io.github.camelserial.common.log.Handover;
import io.github.camelserial.common.log.LoggedMessage;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Completed;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.port.Nanos;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends messages: decides what each leaves in its log, and tells its sender once that is stored. Used on the worker
 * thread only.
 */
final class Endings {

    private static final Logger LOG = LoggerFactory.getLogger(Endings.class);

    /** How long storing a text may be put off in the hope that it is delivered first: a few rows at 9600 baud. */
    private static final long LATE_AT_MOST = Nanos.millis(200);

    private final Devices devices;
    private final Inbox inbox;
    private final Deque<Runnable> replies = new ArrayDeque<>();
    private @Nullable Late late;

    /** A text that is not stored yet; see {@link Delivery#mayBeStoredLate}. */
    private record Late(AttachedDevice device, Delivery<Command> delivery) {}

    Endings(Devices devices, Inbox inbox) {
        this.devices = devices;
        this.inbox = inbox;
    }

    /**
     * Publishes the logs, and then tells the senders. Waking a sender can cost this thread its core, so the worker
     * puts this off until the next request is on its way.
     */
    void flush() {
        if (late != null && System.nanoTime() - late.delivery.arrival() > LATE_AT_MOST) {
            storeLate();
        }
        devices.publish();
        for (Runnable reply = replies.poll(); reply != null; reply = replies.poll()) {
            reply.run();
        }
    }

    void succeed(AttachedDevice device, Delivery<Command> delivery, Result result) {
        end(device, delivery, result, null, true);
    }

    /**
     * Fails a message. If the device has carried it out and only follow-up work has failed, it succeeds all the same,
     * since an error would invite the sender to repeat it.
     */
    void fail(AttachedDevice device, Delivery<Command> delivery, RuntimeException failure) {
        Result delivered = delivery.task().delivered();
        if (delivered != null) {
            succeed(device, delivery, delivered);
            return;
        } else if (!(failure instanceof BusStoppedException)) {
            delivery.task().undelivered();
        }
        device.health.failed(failure);
        end(device, delivery, null, failure, counts(device, delivery, failure));
    }

    /** Fails those of a device's messages that match. */
    void fail(AttachedDevice device, Predicate<Delivery<Command>> which, Function<Incident, RuntimeException> error) {
        for (Delivery<Command> delivery : device.log().entries().deliveries()) {
            if (which.test(delivery)) {
                fail(device, delivery, error.apply(device.unsent(delivery)));
            }
        }
    }

    /** Ends the queued messages whose time is over or that are replaced, and returns when to look again. */
    Deadline expire(AttachedDevice device) {
        DeviceLog<Command> log = device.log();
        if (!device.hasMessages || log.entries().queued() == 0) {
            return Deadline.NEVER;
        }
        Moment now = device.now();
        Deadline next = Deadline.NEVER;
        for (Delivery<Command> delivery : log.entries().deliveries()) {
            if (!delivery.deadline().isReached(now) && !log.entries().isNeedless(delivery)) {
                next = next.or(delivery.deadline());
            } else if (delivery.update() != null) {
                succeed(device, delivery, Result.SUPERSEDED);
            } else {
                fail(device, delivery, givenUp(device.unsent(delivery), "it expired before the device could have it"));
            }
        }
        return next;
    }

    static SerialBusException givenUp(Incident incident, String problem) {
        return new SerialBusException(incident, problem, "", null);
    }

    /** Fails a message that has not entered the log. */
    void turnAway(AttachedDevice device, Delivery<Command> delivery, RuntimeException failure) {
        device.health.failed(failure);
        replies.add(() -> delivery.exchange().completeExceptionally(failure));
    }

    /** Ends the exchange of a message whose sender does not wait for the device, once the message is stored. */
    void accept(AttachedDevice device, Delivery<Command> delivery) {
        boolean alone = late == null;
        storeLate();
        if (alone && delivery.mayBeStoredLate()) {
            late = new Late(device, delivery);
        } else {
            store(device, delivery);
        }
    }

    /** Stores the text whose storing was put off, if there is one. */
    void storeLate() {
        Late due = late;
        late = null;
        if (due != null) {
            store(due.device, due.delivery);
        }
    }

    private void store(AttachedDevice device, Delivery<Command> delivery) {
        device.log().progressed();
        whenStored(device.log(), unstored -> {
            if (unstored == null) {
                delivery.exchange().complete(Result.PENDING);
            } else if (delivery.staysUnstored()) {
                delivery.exchange()
                        .completeExceptionally(new StateNotStoredException(device.unsent(delivery), unstored));
            } else {
                inbox.post(() -> withdraw(device, delivery));
                delivery.exchange()
                        .completeExceptionally(StateNotStoredException.notTaken(device.unsent(delivery), unstored));
            }
            if (delivery.update() == null) {
                // Queued commands may run only once they are stored, so wake their device. A text does not wait for
                // that.
                inbox.post(device::needsAttention);
            }
        });
    }

    /**
     * Ends the exchange of a message that repeats an id. {@code first} is the original, if that is still in the log:
     * while its exchange is open, the repeat waits for it, and fails if it does.
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    void repeated(AttachedDevice device, Delivery<Command> repeat, @Nullable Delivery<Command> first) {
        if (first == null || (first.exchange().isDone() && first.isTaken())) {
            replyWhenStored(device, repeat.exchange(), repeat.task().name(), Result.UNCHANGED);
        } else {
            first.exchange().whenComplete((result, failure) -> complete(repeat.exchange(), Result.UNCHANGED, failure));
        }
    }

    /** Ends an exchange once all that has been taken so far is stored. */
    void replyWhenStored(AttachedDevice device, CompletableFuture<Result> exchange, String command, Result result) {
        whenStored(
                device.log(),
                unstored -> complete(
                        exchange,
                        result,
                        unstored == null ? null : new StateNotStoredException(device.unsent(command), unstored)));
    }

    /** Like {@link #whenStored}, back on the worker thread. */
    void resumeWhenStored(AttachedDevice device, Consumer<@Nullable Throwable> action) {
        whenStored(device.log(), unstored -> inbox.post(() -> action.accept(unstored)));
    }

    /** Runs the action, on any thread, once the log is stored. It gets null, or the reason why the write has failed. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void whenStored(DeviceLog<Command> log, Consumer<@Nullable Throwable> action) {
        replies.add(() -> log.logs().archive().stored().whenComplete((done, failure) -> action.accept(failure)));
    }

    private void withdraw(AttachedDevice device, Delivery<Command> delivery) {
        if (device.log().entries().deliveries().contains(delivery)) {
            device.log().end(delivery, false);
            device.needsAttention();
        }
    }

    private void end(
            AttachedDevice device,
            Delivery<Command> delivery,
            @Nullable Result result,
            @Nullable RuntimeException failure,
            boolean counts) {
        boolean leftMark = device.log().end(delivery, counts);
        device.needsAttention();
        storeLate();
        if (delivery.message().accepted()) {
            report(device, delivery, result, failure, counts);
        } else if (!leftMark) {
            replies.add(() -> complete(delivery.exchange(), result, failure));
        } else if (result != null) {
            replyWhenStored(device, delivery.exchange(), delivery.task().name(), result);
        } else {
            whenStored(device.log(), unstored -> complete(delivery.exchange(), null, failure));
        }
    }

    /** Reports the end of a message whose sender did not wait for it: to its {@link Handover}, or by event and log. */
    private void report(
            AttachedDevice device,
            Delivery<Command> delivery,
            @Nullable Result result,
            @Nullable RuntimeException failure,
            boolean counts) {
        Handover handover = delivery.message().handover();
        if (handover != null) {
            Result outcome = result == null && counts && delivery.update() != null ? Result.PENDING : result;
            replies.add(() -> device.ended(new Handover.End(handover, outcome, outcome == null ? failure : null)));
            return;
        }
        LoggedMessage.Queued<Command> queued = delivery.message().queued();
        String error = failure == null ? null : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        if (queued != null) {
            device.emit(new Completed(
                    queued.name(),
                    result == null ? null : result.outcome().name(),
                    result == null ? null : result.reply(),
                    error));
        }
        if (queued != null && error != null) {
            LOG.warn("The queued message {} is given up: {}", Names.quote(queued.name()), error);
        } else if (!counts) {
            LOG.warn("A text that was accepted is given up: {}", error);
        }
    }

    /** Whether a failed message still has an effect: its text stays wanted, and its id is remembered as taken. */
    private static boolean counts(AttachedDevice device, Delivery<Command> delivery, RuntimeException failure) {
        Display<Command> display = device.log().display();
        if (delivery.update() == null || display == null) {
            return delivery.isQueued() || delivery.mayHaveRun();
        }
        boolean refused = failure instanceof IllegalArgumentException
                || (failure instanceof DeviceRefusedException refusal && display.cannotHold(refusal));
        boolean unsent = failure instanceof BusStoppedException && !delivery.hasBegun();
        return !refused && (delivery.message().accepted() || !unsent);
    }

    private static <T> void complete(CompletableFuture<T> future, @Nullable T value, @Nullable Throwable failure) {
        if (failure == null) {
            future.complete(value);
        } else {
            future.completeExceptionally(failure);
        }
    }
}
