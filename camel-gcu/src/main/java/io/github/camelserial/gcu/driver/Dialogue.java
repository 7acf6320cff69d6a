package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuDecoder;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.GcuQuery;
import io.github.camelserial.gcu.protocol.Telegrams;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Telegrams to one sign and from it, on whatever link, with each query matched to its answer. */
final class Dialogue implements GcuLink.Peer {
    /** Bounds one conversation with a sign that never runs out of things to say. */
    private static final int MOST_FETCHES = 200;

    /** Between two polls for an answer that is not ready. */
    private static final Duration PAUSE = Duration.ofMillis(10);

    private final DeviceId id;
    private final Listener listener;
    private final GcuLink.Channel channel;
    private @Nullable GcuQuery asked;
    private @Nullable GcuEvent answer;

    /** From a query until the sign says that it has nothing more: a repeat leaves a second answer waiting. */
    private boolean answerMayLinger;

    /** Hears what the sign says. */
    interface Listener {
        /** A telegram; {@code awaited} if it is the answer to the query under way. */
        void heard(GcuEvent event, boolean awaited);

        void wantsToSpeak();
    }

    Dialogue(DeviceId id, GcuLink link, Listener listener) {
        this.id = id;
        this.listener = listener;
        channel = link.open(this);
    }

    /** The bytes that the link carries for the command. */
    static Bytes payload(GcuCommand command, @Nullable Integer group) {
        Bytes payload = group == null ? command.payload() : Bytes.of(group).concat(command.payload());
        Telegrams.checkLength(payload.length());
        return payload;
    }

    Outcome send(Line line, GcuCommand command) {
        return send(line, command, line.settings().find(GcuSettings.GROUP));
    }

    Outcome send(Line line, GcuCommand command, @Nullable Integer group) {
        return channel.send(line, payload(command, group));
    }

    /** Takes one waiting telegram, and returns whether there was one. */
    boolean fetch(Line line) {
        boolean found = channel.fetch(line);
        answerMayLinger &= found;
        return found;
    }

    /** Takes all waiting telegrams. */
    void drain(Line line) {
        int fetches = 0;
        while (fetch(line) && fetches < MOST_FETCHES) {
            fetches++;
        }
    }

    /** The sign's answer, or null if it took the query but had none ready within the timeout. */
    @Nullable
    GcuEvent ask(Line line, GcuQuery query) {
        if (answerMayLinger) {
            drain(line);
        }
        asked = query;
        answer = null;
        try {
            send(line, query);
            awaitAnswer(line);
            return answer;
        } finally {
            asked = null;
            answerMayLinger = true;
        }
    }

    /** Spontaneous telegrams may be ahead of the answer; the time that they take does not count. */
    private void awaitAnswer(Line line) {
        long patience = line.settings().get(Setting.TIMEOUT).toNanos();
        long lastHeard = System.nanoTime();
        int fetches = 0;
        while (answer == null && fetches < MOST_FETCHES) {
            boolean overdue = System.nanoTime() - lastHeard > patience;
            if (channel.fetch(line)) {
                lastHeard = System.nanoTime();
                fetches++;
            } else if (overdue) {
                return;
            } else {
                line.listen(input -> Scan.noise(input.length()), frame -> false, PAUSE);
            }
        }
    }

    void overhear(Bytes bytes) {
        channel.overhear(bytes);
    }

    @Override
    public DeviceId id() {
        return id;
    }

    @Override
    public void received(Bytes payload) {
        GcuEvent event = GcuDecoder.event(payload);
        boolean awaited = asked != null && answer == null && asked.isAnsweredBy(event);
        if (awaited) {
            answer = event;
        }
        listener.heard(event, awaited);
    }

    @Override
    public void wantsToSpeak() {
        listener.wantsToSpeak();
    }
}
