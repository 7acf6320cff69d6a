package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.GcuCommand;
import java.time.Duration;

/** Fetches the reports that wait in a sign. They go to the listener of its {@link Dialogue}. */
final class Polling {
    private final Sign sign;
    private final Dialogue dialogue;
    private final Sender sender;
    private final Runnable drained;
    private final Chore poll;
    private final Chore receive;
    private boolean reportDue;

    /** {@code drained} runs whenever the sign has nothing more to report. */
    Polling(Sign sign, Dialogue dialogue, Sender sender, Runnable drained) {
        this.sign = sign;
        this.dialogue = dialogue;
        this.sender = sender;
        this.drained = drained;
        poll = sign.chores().apply("poll", this::check);
        receive = sign.chores().apply("receive", this::fetch);
    }

    void configure() {
        boolean consumed = sign.device().hasConsumer();
        boolean onBus = !sign.link().isPointToPoint();
        Duration interval = sign.confirms() && (consumed || onBus)
                ? sign.device().settings().get(Setting.POLL_INTERVAL)
                : Duration.ZERO;
        poll.every(interval);
        if (!interval.isZero() && consumed && onBus) {
            poll.request();
        }
    }

    void fetchSoon() {
        receive.request();
    }

    /** A sign that is not polled shows that it is there by taking the telegram that does nothing. */
    void check(Line line) {
        if (sign.link().isPointToPoint()) {
            sender.keepAlive(line);
        } else {
            fetch(line);
        }
    }

    /** The report of telegram 01 has everything written again, so it is best taken before anything is. */
    void sent(GcuCommand planned) {
        reportDue |= planned instanceof Configure && sign.confirms();
    }

    boolean isReportDue() {
        return reportDue;
    }

    void fetchAll(Line line) {
        reportDue = false;
        dialogue.drain(line);
        drained.run();
    }

    private void fetch(Line line) {
        if (sign.device().consumersHaveRoom()) {
            if (dialogue.fetch(line)) {
                fetchSoon();
            } else {
                drained.run();
            }
        }
    }
}
