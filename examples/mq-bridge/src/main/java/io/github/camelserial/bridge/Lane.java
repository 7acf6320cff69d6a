package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.error.SerialBusException;
import jakarta.jms.JMSException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** The messages for one device, delivered in order and one at a time. None is acknowledged before its end. */
final class Lane implements AutoCloseable {
    /** Bounds the memory that commands for a dead device can take. */
    private static final int MOST_WAITING = 1000;

    private static final Duration RETRY = Duration.ofSeconds(1);

    private final Target target;
    private final DeviceLine device;
    private final Mailroom mail;
    private final Deque<Letter> waiting = new ArrayDeque<>();
    private @Nullable CompletableFuture<Exchange> delivery;
    private long retryAt = System.nanoTime();

    /** The broker's number of the newest text that the device has taken. */
    private long newestText = -1;

    Lane(Target target, DeviceLine device, Mailroom mail) {
        this.target = target;
        this.device = device;
        this.mail = mail;
    }

    /** Queues a letter, or throws an {@link IllegalArgumentException} with the reason against it. */
    void add(Letter letter) throws JMSException {
        if (letter.source().getJMSRedelivered() && !device.isSafeToRepeat(letter)) {
            throw new IllegalArgumentException(
                    "the outcome is unknown: it was delivered to a bridge before, and is not safe to repeat");
        }
        if (isStatement(letter)) {
            device.check(letter);
            if (letter.number() < newestText) {
                mail.settle(letter, Outcome.SUPERSEDED.name(), null);
                return;
            }
            newestText = letter.number();
            // The first may be on its way, and a command may depend on the text before it.
            while (waiting.size() > (delivery == null ? 0 : 1) && isStatement(waiting.getLast())) {
                mail.settle(waiting.removeLast(), Outcome.SUPERSEDED.name(), null);
            }
        }
        if (waiting.size() >= MOST_WAITING) {
            throw new IllegalArgumentException(MOST_WAITING + " messages are waiting for the device already");
        }
        waiting.add(letter);
    }

    /** Passes events on, settles a delivery that has ended, and starts the next. */
    void advance() throws JMSException {
        for (String event = device.nextEvent(); event != null; event = device.nextEvent()) {
            mail.publish(target, event);
        }
        if (delivery != null && delivery.isDone()) {
            Exchange ended = delivery.join();
            delivery = null;
            settle(ended);
        }
        if (delivery == null && !waiting.isEmpty() && System.nanoTime() - retryAt >= 0) {
            delivery = device.send(waiting.getFirst());
        }
    }

    @Override
    public void close() {
        device.close();
    }

    private void settle(Exchange ended) throws JMSException {
        Exception failure = ended.getException();
        Letter letter = waiting.removeFirst();
        if (failure == null) {
            Object body = ended.getMessage().getBody();
            mail.settle(letter, device.outcome(ended), letter.body().equals(body) ? null : String.valueOf(body));
        } else if (!isPassing(failure)
                || (letter.command() && letter.body().stripLeading().startsWith("[") && !isSafe(letter))) {
            mail.reject(letter.source(), Failure.of(failure).message());
        } else if (isStatement(letter) && !waiting.isEmpty() && isStatement(waiting.getFirst())) {
            mail.settle(letter, Outcome.SUPERSEDED.name(), null);
        } else {
            waiting.addFirst(letter);
            retryAt = System.nanoTime() + RETRY.toNanos();
        }
    }

    /** Part of a list may have been carried out. */
    private boolean isSafe(Letter letter) {
        try {
            return device.isSafeToRepeat(letter);
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private boolean isStatement(Letter letter) {
        return !letter.command() && device.takesStatements();
    }

    private static boolean isPassing(Exception failure) {
        return failure instanceof SerialBusException
                && !(failure instanceof OutcomeUnknownException)
                && !(failure instanceof DeviceRefusedException refusal && !refusal.worthRepeating());
    }
}
