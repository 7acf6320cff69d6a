package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.DriverHandle;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.common.error.UnexpectedEchoException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Nanos;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One device's use of the line, with a record of the bytes both ways. */
@Internal
public final class Conversation implements Line, FrameBuffer.Observer {
    private static final Logger LOG = LoggerFactory.getLogger(Conversation.class);

    private static final int BYTES_ON_RECORD = 600;

    /** A UART collects up to this many bytes before it hands them over. */
    private static final int UART_BUFFER = 16;

    /** The shortest request that is checked for an echo. Shorter ones could turn up in noise or an answer by chance. */
    private static final int SHORTEST_ECHO = 3;

    /**
     * How long to keep quiet after noise or a damaged frame, whose tail may still come: USB adapters hold bytes back
     * for up to 16 ms.
     */
    private static final long SETTLING = Nanos.millis(25);

    /** Bounds the wait for further answers from a device that talks all the time. */
    private static final int MOST_OVERDUE = 8;

    private static final long SHORTEST_GUARD = Nanos.millis(200);
    private static final long LONGEST_GUARD = Nanos.millis(500);

    private final Transport wire;
    private final Connection connection;
    private final Peer peer;
    private final Object sender;
    private final String command;
    private final Settings settings;
    private final FrameBuffer frames = new FrameBuffer(this);
    private Bytes sent = Bytes.EMPTY;
    private Bytes received = Bytes.EMPTY;
    private Bytes request = Bytes.EMPTY;
    private Bytes sinceRequest = Bytes.EMPTY;
    private @Nullable String damage;
    private boolean disturbed;
    private boolean concealed;
    private boolean mayBeDelivered;
    private boolean tookLateAnswer;
    private boolean unsure;

    private @Nullable Runnable meanwhile;
    private long waitFrom = System.nanoTime();

    /** The device at the other end. */
    @Internal
    public interface Peer {
        Device device();

        DriverHandle driver();

        TrafficCounters counters();

        /** Leaves the device alone until then. */
        void restUntil(long time);
    }

    /** {@code sender} is the same for each try of one message, or of one piece of background work. */
    public Conversation(Transport wire, Peer peer, Object sender, String command, Settings settings) {
        this.wire = wire;
        this.peer = peer;
        this.sender = sender;
        this.command = command;
        this.settings = settings;
        connection = wire.connection;
    }

    @Override
    public void send(Bytes bytes, Duration idleBefore) {
        try {
            wire.awaitFree(idleBefore.toNanos());
        } catch (IOException e) {
            throw connection.unavailable(incident(), e);
        }
        frames.clear();
        request = bytes;
        sinceRequest = Bytes.EMPTY;
        tookLateAnswer = false;
        wire.earlyBytes.requested(write(bytes), bytes.length(), lineSettings());
    }

    @Override
    public void reply(Bytes bytes) {
        write(bytes);
    }

    private long write(Bytes bytes) {
        if (wire.isStopping()) {
            throw new BusStoppedException(incident());
        }
        sent = onRecord(sent, wire.shown(bytes));
        mayBeDelivered = true;
        try {
            long start = wire.write(bytes);
            waitFrom = wire.sendEnd();
            peer.counters().sent(bytes.length(), lineSettings().nanosFor(bytes.length()));
            return start;
        } catch (IOException e) {
            throw connection.unavailable(incident(), e);
        }
    }

    @Override
    public <F> F await(Framing<F> framing, Predicate<? super F> wanted) {
        Duration timeout = settings.get(Setting.TIMEOUT);
        F frame = listen(framing, wanted, timeout);
        if (frame != null) {
            return frame;
        } else if (tookLateAnswer) {
            // The only answer was put down to an earlier request, but may have been this one's. The network has been
            // silent since, so it holds back no more, and the next try will be unambiguous.
            wire.unanswered.clear();
            unsure = true;
            throw new DeviceTimeoutException(
                    incident(),
                    "the answer cannot be told from a late one to an earlier request",
                    "If the network stalls often, raise timeout.");
        } else if (connection.canStall()) {
            wire.unanswered.add(attempt(), framing, wanted);
        }
        throw silence(timeout);
    }

    @Override
    public <F> F awaitLast(Framing<F> framing) {
        int overdue = wire.overdueAnswers;
        wire.overdueAnswers = Math.min(overdue + 1, MOST_OVERDUE);
        F last = await(framing, frame -> true);
        wire.overdueAnswers = 0;
        try {
            for (F next = last; next != null && overdue > 0; overdue--) {
                next = listen(framing, frame -> true, settings.get(Setting.TIMEOUT));
                last = next == null ? last : next;
            }
        } catch (PortUnavailableException | BusStoppedException e) {
            LOG.debug("No further answer can come: {}", e.getMessage());
        }
        return last;
    }

    @Override
    public <F> @Nullable F listen(Framing<F> framing, Predicate<? super F> wanted, Duration time) {
        long deadline = waitFrom + time.toNanos();

        Runnable work = meanwhile;
        meanwhile = null;
        if (work != null) {
            work.run();
        }
        int count = frames.pending().length();
        F frame = first(() -> frames.next(framing), wanted);
        while (frame == null) {
            // A long answer takes time on a slow wire, so the deadline moves with the bytes received.
            int underWay = count == 0 ? 0 : Math.min(count + UART_BUFFER, Framing.MAX_LENGTH / 2);
            Bytes bytes = read(deadline + lineSettings().nanosFor(underWay));
            if (bytes == null) {
                frame = first(() -> frames.last(framing), wanted);
                break;
            }
            Bytes behindLate = wire.unanswered.afterLateAnswers(bytes, attempt());
            if (behindLate != null) {
                // A late answer shows that the network has stalled, which has held up this request too. So its timeout
                // starts again.
                tookLateAnswer = true;
                frames.clear();
                deadline = Nanos.later(
                        deadline, System.nanoTime() + lineSettings().nanosFor(request.length()) + time.toNanos());
                bytes = behindLate;
            }
            count += bytes.length();
            frames.add(bytes);
            frame = first(() -> frames.next(framing), wanted);
        }
        waitFrom = System.nanoTime();
        if (frame != null) {
            answered();
        }
        return frame;
    }

    private static <F> @Nullable F first(Supplier<@Nullable F> frames, Predicate<? super F> wanted) {
        F frame = frames.get();
        while (frame != null && !wanted.test(frame)) {
            frame = frames.get();
        }
        return frame;
    }

    private @Nullable Bytes read(long deadline) {
        Transport.Arrival piece;
        try {
            piece = wire.read(deadline);
        } catch (IOException e) {
            throw connection.unavailable(incident(), e);
        }
        if (piece == null) {
            if (wire.isStopping()) {
                throw new BusStoppedException(incident());
            }
            return null;
        }
        received = onRecord(received, piece.shown());
        peer.counters()
                .received(
                        piece.bytes().length(),
                        lineSettings().nanosFor(piece.bytes().length()));
        sinceRequest = onRecord(sinceRequest, piece.bytes());
        boolean echoUnexpected = !wire.removesEcho() && !peer.driver().answersMayRepeatRequest();
        if (echoUnexpected && request.length() >= SHORTEST_ECHO && sinceRequest.indexOf(request) >= 0) {
            // The answer is still to come, and must not be taken for that of the next request.
            wire.keepQuiet(settings.get(Setting.TIMEOUT).toNanos() + guardTime());
            throw new UnexpectedEchoException(incident());
        }
        return wire.earlyBytes.isTooEarly(piece.time()) ? Bytes.EMPTY : piece.bytes();
    }

    private UnansweredRequests.Attempt attempt() {
        return new UnansweredRequests.Attempt(sender, request);
    }

    private void answered() {
        tookLateAnswer = false;
        wire.unanswered.answered(attempt());
        wire.answered();
        wire.earlyBytes.answered(wire.lastArrival());
        connection.proven();
        peer.counters().answered();
        peer.device().heard();
        if (disturbed) {
            disturbed = false;
            wire.keepQuiet(Math.min(guardTime(), SETTLING + lineSettings().nanosFor(4)));
        }
    }

    private DeviceTimeoutException silence(Duration timeout) {
        wire.earlyBytes.timedOut();
        peer.counters().timedOut();
        connection.timedOut();
        wire.keepQuiet(guardTime());
        String advice = "Check power, wiring and address, and that the device is set to " + lineSettings() + ". ";
        if (wire.abandonEcho()) {
            advice = "The bus has echo=true, but the echo did not come back: remove it if the adapter has none. "
                    + advice;
        } else if (!request.isEmpty() && !wire.removesEcho() && sinceRequest.startsWith(request)) {
            advice = "The request came back: if the adapter echoes, add echo=true to the bus's port. " + advice;
        }
        String problem = "no " + (received.isEmpty() ? "" : "valid ") + "answer within " + timeout.toMillis() + " ms";
        return new DeviceTimeoutException(
                incident(),
                damage == null ? problem : problem + " (" + damage + ")",
                (advice + peer.driver().silenceAdvice()).strip());
    }

    private long guardTime() {
        Duration stated = settings.find(Setting.GUARD_TIME);
        long timeout = settings.get(Setting.TIMEOUT).toNanos();
        return stated == null ? Math.max(SHORTEST_GUARD, Math.min(LONGEST_GUARD, timeout)) : stated.toNanos();
    }

    @Override
    public void noise(Bytes bytes) {
        // 00 and FF come from an idle line; anything else may be part of a frame whose start was lost.
        disturbed |= bytes.toList().stream().anyMatch(value -> value != 0x00 && value != 0xFF);
    }

    @Override
    public void corrupt(Bytes frame, String reason) {
        damage = reason;
        peer.counters().damaged();
        disturbed = true;
    }

    @Override
    public void whileWaiting(Runnable work) {
        meanwhile = work;
    }

    @Override
    public void nothingDelivered() {
        mayBeDelivered = false;
    }

    /** Whether the device may have carried out what was sent. */
    public boolean mayBeDelivered() {
        return mayBeDelivered;
    }

    /**
     * Whether the conversation has failed only because its answer could not be told from a late one to an earlier
     * request. A second try cannot fail for that reason.
     */
    public boolean isUnsure() {
        return unsure;
    }

    /** Waits until the last byte has left, so that closing the port cannot cut off a message reported as sent. */
    public void finish() {
        if (!Nanos.reached(wire.sendEnd(), System.nanoTime())) {
            try {
                wire.skipUntil(wire.sendEnd());
            } catch (IOException e) {
                throw connection.unavailable(incident(), e);
            }
        }
    }

    @Override
    public void rest(Duration time) {
        peer.restUntil(Nanos.later(System.nanoTime(), wire.sendEnd()) + time.toNanos());
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public LineSettings lineSettings() {
        return connection.settings();
    }

    @Override
    public Incident incident() {
        return new Incident(peer.device().bus(), peer.device().id().toString(), command, shown(sent), shown(received));
    }

    @Override
    public void conceal() {
        concealed = true;
    }

    private Bytes shown(Bytes bytes) {
        return concealed ? Bytes.ascii("*".repeat(bytes.length())) : bytes;
    }

    private static Bytes onRecord(Bytes record, Bytes more) {
        Bytes all = record.concat(more);
        return all.slice(Math.max(0, all.length() - BYTES_ON_RECORD));
    }
}
