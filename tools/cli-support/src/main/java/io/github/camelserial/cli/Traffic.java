package io.github.camelserial.cli;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Mask;
import io.github.camelserial.common.frame.Scan;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of a wire, cut anywhere, into rows that name each telegram, each damaged frame and all noise.
 *
 * @param <F> the protocol's frames
 */
public final class Traffic<F> {
    private final Dissector<F> dissector;
    private final Mask mask;
    private final Consumer<Row> rows;
    private final Side host = new Side(true);
    private final Side devices = new Side(false);
    private final Side unknown = new Side(null);
    private boolean hostSpokeLast;

    /**
     * One telegram or other stretch of bytes. What does not apply or is not known is null.
     *
     * @param time when its last byte came
     * @param from {@code host} or {@code device}
     * @param address the device that it names
     * @param telegram its name
     * @param content its fields
     * @param error such as {@code bad checksum} or {@code noise}
     * @param remark news of the port
     * @param bytes as they were on the wire
     */
    public record Row(
            @Nullable String time,
            @Nullable String from,
            @Nullable Integer address,
            @Nullable String telegram,
            @Nullable Object content,
            @Nullable String error,
            @Nullable String remark,
            @Nullable Bytes bytes) {}

    private record Framed<F>(F frame, boolean fromHost, Bytes bytes) {}

    public Traffic(Dissector<F> dissector, Consumer<Row> rows) {
        this.dissector = dissector;
        this.rows = rows;
        mask = dissector.mask();
    }

    /** Takes bytes that went one way. */
    public void add(@Nullable String time, boolean fromHost, Bytes bytes) {
        (fromHost ? devices : host).pause();
        (fromHost ? host : devices).add(time, mask.hide(fromHost, bytes));
    }

    /** Takes bytes of both directions, as a monitor on a two-wire line hears them. */
    public void undirected(Bytes bytes) {
        unknown.add(null, mask.hide(false, bytes));
    }

    /** Notes that the port came or went, which ends any frame under way. */
    public void remark(@Nullable String time, String text) {
        end();
        rows.accept(new Row(time, null, null, null, null, null, text, null));
    }

    /** Accounts for the bytes that are still waiting for the rest of their frame. */
    public void end() {
        Stream.of(host, devices, unknown).forEach(Side::end);
    }

    /** The bytes of one direction, or of both. */
    private final class Side implements Framing<Framed<F>>, FrameBuffer.Observer {
        private final @Nullable Boolean fromHost;
        private final FrameBuffer buffer = new FrameBuffer(this);
        private @Nullable String time;
        private Bytes noise = Bytes.EMPTY;
        private String noiseKind = "noise";

        Side(@Nullable Boolean fromHost) {
            this.fromHost = fromHost;
        }

        void add(@Nullable String arrival, Bytes bytes) {
            time = arrival;
            buffer.add(bytes);
            Stream.generate(() -> buffer.next(this)).takeWhile(Objects::nonNull).forEach(this::report);
        }

        /** The other side speaks, so a frame that was cut off must not hold back those behind it any longer. */
        void pause() {
            drain(() -> buffer.behindUnfinished(this));
        }

        void end() {
            drain(() -> buffer.last(this));
        }

        private void drain(Supplier<@Nullable Framed<F>> frames) {
            flushNoise();
            noiseKind = "incomplete";
            Stream.generate(frames).takeWhile(Objects::nonNull).forEach(this::report);
            flushNoise();
            noiseKind = "noise";
        }

        @Override
        public Scan<Framed<F>> scan(Bytes input) {
            if (fromHost != null) {
                return scan(input, fromHost);
            }
            Scan<Framed<F>> likely = scan(input, !hostSpokeLast);
            Scan<Framed<F>> other = scan(input, hostSpokeLast);
            return rank(other) > rank(likely) ? other : likely;
        }

        private Scan<Framed<F>> scan(Bytes input, boolean asHost) {
            return dissector
                    .framing(asHost)
                    .scan(input)
                    .map((length, frame) -> new Framed<>(frame, asHost, input.slice(0, length)));
        }

        private static int rank(Scan<?> scan) {
            return List.of(Scan.Noise.class, Scan.Corrupt.class, Scan.Incomplete.class, Scan.Found.class)
                    .indexOf(scan.getClass());
        }

        @Override
        public boolean searchesDamage() {
            return dissector.framing(Boolean.TRUE.equals(fromHost)).searchesDamage();
        }

        @Override
        public boolean countsInDamage(Framed<F> framed, boolean atItsEnd) {
            return dissector.framing(framed.fromHost).countsInDamage(framed.frame, atItsEnd);
        }

        @Override
        public void noise(Bytes bytes) {
            noise = noise.concat(bytes);
            if (noise.length() >= MAX_LENGTH) {
                flushNoise();
            }
        }

        @Override
        public void corrupt(Bytes frame, String reason) {
            flushNoise();
            fault(reason, frame);
        }

        void flushNoise() {
            if (!noise.isEmpty()) {
                fault(noiseKind, noise);
                noise = Bytes.EMPTY;
            }
        }

        private void report(Framed<F> framed) {
            flushNoise();
            try {
                Dissector.Meaning meaning = fromHost == null
                        ? dissector.explain(framed.frame, framed.fromHost)
                        : dissector.explainDirected(framed.frame, fromHost);
                hostSpokeLast = fromHost == null ? meaning.fromHost() : fromHost;
                rows.accept(new Row(
                        time,
                        name(hostSpokeLast),
                        meaning.address(),
                        meaning.name(),
                        meaning.content(),
                        null,
                        null,
                        framed.bytes));
            } catch (IllegalArgumentException e) {
                fault(String.valueOf(e.getMessage()), framed.bytes);
            }
        }

        private void fault(String what, Bytes bytes) {
            rows.accept(new Row(time, fromHost == null ? null : name(fromHost), null, null, null, what, null, bytes));
        }

        private static String name(boolean isHost) {
            return isHost ? "host" : "device";
        }
    }
}
