package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.gcu.protocol.CurrentText;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuDecoder;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.GcuQuery;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Writing;
import java.time.Duration;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Telegrams to one sign and from it, on whatever link, with each query matched to its answer. */
final class Dialogue implements GcuLink.Peer {
    /** Bounds one conversation with a sign that never runs out of things to say. */
    private static final int MOST_FETCHES = 200;

    /** Between two polls for an answer that is not ready. */
    private static final Duration PAUSE = Duration.ofMillis(10);

    private final DeviceId id;
    private final Supplier<CharacterTable> characters;
    private final Listener listener;
    private final GcuLink.Channel channel;
    private @Nullable Predicate<GcuEvent> asked;
    private @Nullable GcuEvent answer;

    /** From a query until the sign says that it has nothing more: a repeat leaves a second answer waiting. */
    private boolean answerMayLinger;

    /** Hears what the sign says. */
    interface Listener {
        /** A telegram; {@code awaited} if it is the answer to the query under way. */
        void heard(GcuEvent event, boolean awaited);

        void wantsToSpeak();
    }

    Dialogue(DeviceId id, GcuLink link, Supplier<CharacterTable> characters, Listener listener) {
        this.characters = characters;
        this.id = id;
        this.listener = listener;
        channel = link.open(this);
    }

    /** Refuses a text that leaves no room for the group byte. */
    static void checkLength(Writing writing, @Nullable Integer group) {
        Telegrams.checkLength(RowPlan.length(writing) + (group == null ? 0 : 1));
    }

    /** The telegram in the sign's characters. Any thread may ask. */
    Bytes payload(GcuCommand command, @Nullable Integer group) {
        GcuCommand coded = command instanceof Writing writing
                ? writing.withText(characters.get().toWire(writing.text()))
                : command;
        Bytes payload = group == null ? coded.payload() : Bytes.of(group).concat(coded.payload());
        Telegrams.checkLength(payload.length());
        return payload;
    }

    Outcome send(Line line, Bytes payload) {
        return channel.send(line, payload);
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
    GcuEvent ask(Line line, GcuQuery query, @Nullable Integer group) {
        return ask(line, query, query::isAnsweredBy, group);
    }

    /** The same for any telegram that the sign may have something to say about. */
    @Nullable
    GcuEvent ask(Line line, GcuCommand query, Predicate<GcuEvent> isAnswer, @Nullable Integer group) {
        if (answerMayLinger) {
            drain(line);
        }
        asked = isAnswer;
        answer = null;
        try {
            send(line, payload(query, group));
            awaitAnswer(line);
            return answer;
        } finally {
            asked = null;
            answerMayLinger = true;
        }
    }

    /** Sends a query whose answer is left to the polls. */
    void askWithoutWaiting(Line line, GcuQuery query, @Nullable Integer group) {
        answerMayLinger = true;
        send(line, payload(query, group));
    }

    /** Like {@link #ask}, where a missing answer is an error. */
    GcuEvent demand(Line line, GcuQuery query, @Nullable Integer group) {
        GcuEvent given = ask(line, query, group);
        if (given == null) {
            throw new DeviceTimeoutException(
                    line.incident(),
                    "the sign took the query, but gave no answer to it",
                    "Raise timeout if it is slow. If it expects a group byte, check the option group.");
        }
        return given;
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

    void reconnected() {
        channel.reconnected();
    }

    @Override
    public DeviceId id() {
        return id;
    }

    @Override
    public void received(Bytes payload) {
        GcuEvent event = GcuDecoder.event(payload);
        if (event instanceof CurrentText read) {
            RichText text = characters.get().fromWire(read.text());
            event = new CurrentText(read.page(), read.line(), read.from(), read.to(), read.align(), text);
        }
        boolean awaited = asked != null && answer == null && asked.test(event);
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
