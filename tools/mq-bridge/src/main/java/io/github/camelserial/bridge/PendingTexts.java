package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.endpoint.KeepingEndpoint;
import io.github.camelserial.common.message.DeviceState;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Follows accepted texts to their end, since their exchanges end sooner: the sender gets the outcome at the device, and
 * a text that is refused there, or expires first, is reported.
 */
final class PendingTexts {

    /** How long a device that is not known to be down may take to confirm, which one that is wired one way never does. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final OpenDevices devices;
    private final LatestTexts latest;
    private final Outbox outbox;
    private final Set<Pending> unreached = ConcurrentHashMap.newKeySet();

    private static final class Pending {
        private final Request text;
        private final boolean unanswered;
        private long lastSeenDown = System.nanoTime();

        Pending(Request text, boolean unanswered) {
            this.text = text;
            this.unanswered = unanswered;
        }
    }

    PendingTexts(OpenDevices devices, LatestTexts latest, Outbox outbox) {
        this.devices = devices;
        this.latest = latest;
        this.outbox = outbox;
    }

    void follow(Request text, CompletionStage<?> delivery) {
        delivery.whenComplete((outcome, refusal) -> {
            if (refusal != null) {
                latest.remove(text);
                outbox.giveUp(text, Failure.of(refusal).message());
            } else if (outcome == Outcome.PENDING && !text.target().isBroadcast()) {
                keep(text);
            } else if (outcome == Outcome.SUPERSEDED && text.source().hasExpired()) {
                unreached.add(new Pending(text, true));
            } else {
                outbox.answer(text, (Outcome) outcome, null);
            }
        });
    }

    /** Looks at the texts whose devices could not be reached. One thread at a time may call it. */
    void review() {
        unreached.removeIf(this::hasEnded);
    }

    /** The texts stay in the store, but whoever serves the bus next knows no senders. */
    void close() {
        unreached.removeIf(pending -> end(pending, Outcome.PENDING));
    }

    /** A JMS sender's one reply waits for the device. */
    private void keep(Request text) {
        ReplyAddress replyTo = text.source().replyTo();
        boolean waits = replyTo != null && replyTo.jms();
        if (!waits) {
            outbox.answer(text, Outcome.PENDING, null);
        }
        if (waits || text.source().expires() != 0) {
            unreached.add(new Pending(text, waits));
        }
    }

    private boolean hasEnded(Pending pending) {
        Request text = pending.text;
        if (latest.isReplaced(text)) {
            return end(pending, Outcome.SUPERSEDED);
        } else if (text.source().hasExpired()) {
            outbox.giveUp(pending.unanswered ? text : text.answered(), Outbox.EXPIRED);
            return true;
        }
        DeviceState state = devices.state(text.target());
        if (state != null && state.confirmed()) {
            return end(pending, outcome(text, state));
        } else if (devices.presence(text.target()) == Status.State.DOWN) {
            pending.lastSeenDown = System.nanoTime();
        }
        return System.nanoTime() - pending.lastSeenDown > PATIENCE.toNanos() && end(pending, Outcome.PENDING);
    }

    private Outcome outcome(Request text, DeviceState state) {
        Duration validFor = ((KeepingEndpoint<?, ?>) devices.endpoint(text)).getValidFor();
        if (validFor != null && text.source().published() + validFor.toMillis() <= System.currentTimeMillis()) {
            return Outcome.SUPERSEDED;
        }
        return state.layer() > text.layer() ? Outcome.COVERED : Outcome.ACKNOWLEDGED;
    }

    private boolean end(Pending pending, Outcome outcome) {
        if (pending.unanswered) {
            outbox.answer(pending.text, outcome, null);
        }
        return true;
    }
}
