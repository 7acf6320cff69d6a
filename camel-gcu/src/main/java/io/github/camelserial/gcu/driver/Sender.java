package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.SetUp;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuQuery;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.SetClock;
import io.github.camelserial.gcu.protocol.SetGroup;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sends telegrams to a sign, and tells the driver's other parts of those that concern them. */
final class Sender {
    /** The longest that owners of these signs are known to wait after a reset. */
    private static final Duration RESTART = Duration.ofSeconds(2);

    final KeepAlives keepAlives;

    private final Sign sign;
    private final Dialogue dialogue;
    private final Membership membership;
    private final Restarts restarts;
    private final CutTexts cutTexts;
    private long lastSent = System.nanoTime();

    Sender(Sign sign, Dialogue dialogue, Membership membership, Restarts restarts, CutTexts cutTexts) {
        this.sign = sign;
        this.dialogue = dialogue;
        this.membership = membership;
        this.restarts = restarts;
        this.cutTexts = cutTexts;
        keepAlives = new KeepAlives(sign, this::keepAlive);
    }

    /** The conversation for a route's command, or an {@link IllegalArgumentException}. Any thread may ask. */
    Function<Line, Result> conversation(GcuCommand command, Settings settings) {
        Integer group = settings.find(GcuSettings.GROUP);
        if (command instanceof GcuQuery query) {
            if (!sign.answers(settings)) {
                throw new IllegalArgumentException(Names.of(query.getClass()) + " needs an answer, but there is none "
                        + (sign.isBroadcast() ? "to a broadcast" : "with acknowledge=false"));
            }
            return line -> Result.answer(dialogue.demand(line, query, group));
        }
        Bytes payload = dialogue.payload(command, group);
        return line -> {
            Outcome outcome = sendEncoded(line, command, payload);
            if (command instanceof SetGroup) {
                membership.told(group, true);
            }
            return new Result(outcome, null);
        };
    }

    /** Sends a telegram of a plan. A clock is set to the time that has passed since it was first set. */
    Outcome sendPlanned(Line line, GcuCommand telegram, Wanted<GcuCommand> wanted) {
        SetUp<GcuCommand> clock = telegram instanceof SetClock ? wanted.setUp().get(SetUps.nameOf(telegram)) : null;
        GcuCommand current = clock != null && telegram instanceof SetClock set
                ? new SetClock(set.time()
                        .plus(Duration.between(
                                clock.since(), sign.device().now().steady())))
                : telegram;
        return send(line, current, wanted.group());
    }

    /** The time since the latest telegram that was neither a query nor a keep-alive. */
    Duration idleTime() {
        return Duration.ofNanos(System.nanoTime() - lastSent);
    }

    void keepAlive(Line line) {
        send(line, new KeepAlive(), sign.group());
    }

    Outcome send(Line line, GcuCommand command, @Nullable Integer group) {
        return sendEncoded(line, command, dialogue.payload(command, group));
    }

    /** The sign may have carried out a telegram that went to all, or to all of that group. */
    void broadcastSent(GcuCommand telegram, @Nullable Integer group) {
        cutTexts.sending(telegram);
        if (telegram instanceof Configure) {
            restarts.configuring();
        } else if (telegram instanceof Reset) {
            membership.restarted();
            sign.device().rest(RESTART);
        } else if (telegram instanceof SetGroup) {
            membership.told(group, false);
        }
    }

    private Outcome sendEncoded(Line line, GcuCommand command, Bytes payload) {
        cutTexts.sending(command);
        lastSent = command instanceof KeepAlive ? lastSent : System.nanoTime();
        if (command instanceof Configure) {
            restarts.configuring();
        }
        try {
            Outcome outcome = dialogue.send(line, payload);
            keepAlives.telegramSent();
            return outcome;
        } catch (DeviceTimeoutException e) {
            // A sign may restart before it has answered.
            if (command instanceof Reset) {
                return Outcome.SENT;
            }
            throw e;
        } finally {
            if (command instanceof Reset) {
                membership.restarted();
                line.rest(RESTART);
            }
        }
    }
}
