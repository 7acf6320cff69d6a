package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.gcu.protocol.DefectiveLines;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.ReadDefectiveLines;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks a sign for its defective lines at each return, since it reports only changes. The answer comes with a later poll,
 * so a sign that has none does not hold the line.
 */
final class DefectsQuestion {
    private static final Logger LOG = LoggerFactory.getLogger(DefectsQuestion.class);

    /** One refusal or silence may be noise. A sign that has failed them all gets a single try at its next return. */
    private static final int TRIES = 2;

    /** A sign that keeps refusing a telegram, or is written to without a break, is still asked in the end. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    /** A sign that has had a telegram within this time, or within a shorter poll interval, is likely to get more. */
    private static final Duration LULL = Duration.ofMillis(800);

    private final Sign sign;
    private final Dialogue dialogue;
    private final Sender sender;
    private final Polling polling;
    private final Supplier<Stream<DefectsQuestion>> others;
    private final Chore chore;
    private int triesLeft = TRIES;
    private boolean unsupported;
    private boolean refilled;
    private @Nullable Instant waitingSince;
    private boolean asked;
    private boolean everAsked;
    private boolean answered;

    /** {@code others} gives the questions for the other signs of the bus. */
    DefectsQuestion(
            Sign sign, Dialogue dialogue, Sender sender, Polling polling, Supplier<Stream<DefectsQuestion>> others) {
        this.sign = sign;
        this.dialogue = dialogue;
        this.sender = sender;
        this.polling = polling;
        this.others = others;
        chore = sign.chores().apply("readDefectiveLines", this::ask);
    }

    /** The sign has been out of reach or has restarted. */
    void reopen() {
        triesLeft = unsupported ? 1 : TRIES;
        refilled = false;
        waitingSince = null;
    }

    /** Has the question asked, if it is due and no text would wait for it. */
    void offer() {
        if (isDue()) {
            chore.requestIn(untilLull());
        }
    }

    /** Whether the telegram answers this question rather than a route's. It may come twice. */
    boolean claims(GcuEvent event) {
        boolean ours = asked && event instanceof DefectiveLines;
        answered |= ours;
        return ours;
    }

    /** The sign has nothing more to report, so no restart is hidden and no repeat of the answer is to come. */
    void drained() {
        asked &= !answered;
        offer();
    }

    private boolean isDue() {
        if (triesLeft == 0
                || !sign.confirms()
                || !isInUse()
                || !sign.device().isOnline()
                || sign.device().settings().get(Setting.POLL_INTERVAL).isZero()) {
            return false;
        }
        waitingSince =
                Objects.requireNonNullElse(waitingSince, sign.device().now().steady());
        refilled = false;
        return isOverdue() || (!isRefilling() && others.get().noneMatch(DefectsQuestion::isRefilling));
    }

    /** A sign that only passes commands on gets no telegram but those. */
    private boolean isInUse() {
        return sign.device().hasConsumer() || !sign.keeper().wanted().isEmpty();
    }

    private boolean isOverdue() {
        return waitingSince != null && sign.device().now().steady().isAfter(waitingSince.plus(LONGEST_WAIT));
    }

    private Duration untilLull() {
        Duration interval = sign.device().settings().get(Setting.POLL_INTERVAL);
        Duration left = (interval.compareTo(LULL) < 0 ? interval : LULL).minus(sender.idleTime());
        return left.isNegative() || isOverdue() || isFirstForAConsumer() ? Duration.ZERO : left;
    }

    /** A consumer learns of a defect as soon as the first texts are out. That costs a sender one short telegram, once. */
    private boolean isFirstForAConsumer() {
        return !everAsked && sign.device().hasConsumer();
    }

    private boolean isRefilling() {
        if (refilled || triesLeft == 0 || !sign.device().isOnline()) {
            return false;
        }
        refilled = sign.keeper().isSent(sign.keeper().picture());
        return !refilled;
    }

    private void ask(Line line) {
        if (!isDue() || !untilLull().isZero()) {
            offer();
            return;
        }
        asked = true;
        everAsked = true;
        answered = false;
        try {
            dialogue.askWithoutWaiting(line, new ReadDefectiveLines(), sign.group());
            triesLeft = 0;
            unsupported = false;
            polling.fetchSoon();
        } catch (DeviceRefusedException | DeviceTimeoutException e) {
            // Polls tell whether the sign is there, so this failure is not held against it.
            LOG.debug("{}", e.getMessage());
            unsupported = --triesLeft == 0;
        }
    }
}
