package io.github.camelserial.linax.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.linax.protocol.Frame;
import io.github.camelserial.linax.protocol.Identity;
import io.github.camelserial.linax.protocol.Linax;
import io.github.camelserial.linax.protocol.Parameter;
import io.github.camelserial.linax.protocol.Parameters;
import io.github.camelserial.linax.protocol.PrinterQueue;
import io.github.camelserial.linax.protocol.Write;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Predicate;

/** Single requests to one address, and their answers. */
final class Dialogue {
    /** Four characters are at least the 33 idle bits that a telegram needs before it, with or without parity. */
    private static final int IDLE_CHARACTERS = 4;
    /** The longest that a recorder takes over a telegram. */
    private static final Duration PROCESSING = Duration.ofMillis(300);

    private final int address;
    /** Stays set after a failure, since the password may still arrive in a later conversation. */
    private boolean secretUnderWay;

    Dialogue(int address) {
        this.address = address;
    }

    int address() {
        return address;
    }

    boolean isBroadcast() {
        return address == Linax.BROADCAST;
    }

    /** What a write amounts to once it is accepted. */
    Result done() {
        return isBroadcast() ? Result.SENT : Result.ACKNOWLEDGED;
    }

    boolean selfTest(Line line) {
        return ask(line, Frame.brief(address, host(line), Frame.SELF_TEST), Dialogue::isReceipt)
                        .function()
                == Frame.ACCEPTED;
    }

    /** Like {@link #selfTest}, where silence is an answer too. */
    boolean isThere(Line line) {
        send(line, Frame.brief(address, host(line), Frame.SELF_TEST));
        Duration timeout = line.settings().get(Setting.TIMEOUT);
        return line.listen(Frame.ANSWERS, frame -> frame.from() == address && isReceipt(frame), timeout) != null;
    }

    Identity identify(Line line) {
        return Identity.of(data(line, Frame.brief(address, host(line), Frame.IDENTIFY), Identity::fits));
    }

    int printerQueue(Line line) {
        // The answer has no header, so all that can be ruled out is a late answer that has one.
        return data(
                        line,
                        Frame.read(address, host(line), Linax.PRINTER, 0, PrinterQueue.COUNT),
                        data -> !Frame.isFieldData(data))
                .get(0);
    }

    Bytes read(Line line, int field, int offset, int count) {
        secretUnderWay |= Linax.touchesPassword(field, offset);
        Frame request = Frame.read(address, host(line), field, offset, count);
        Bytes header = request.data().slice(0, Frame.HEADER);
        return data(line, request, data -> data.startsWith(header) && data.length() == Frame.HEADER + count)
                .slice(Frame.HEADER);
    }

    Object read(Line line, Parameter parameter) {
        return parameter.decode(read(line, parameter.field(), parameter.offset(), parameter.size()));
    }

    /** Sends data, and returns false if the recorder rejects it. */
    boolean offer(Line line, int field, int offset, Bytes data) {
        secretUnderWay |= Linax.touchesPassword(field, offset);
        Frame request = Frame.write(address, host(line), field, offset, data);
        send(line, request);
        if (isBroadcast()) {
            line.rest(PROCESSING);
            return true;
        }
        // The manual does not say from which address a change of address is confirmed.
        int next = Objects.requireNonNullElse(Linax.addressIn(field, offset, data), address);
        return await(line, answer -> isReceipt(answer) && (answer.from() == address || answer.from() == next))
                        .function()
                == Frame.ACCEPTED;
    }

    Result write(Line line, int field, int offset, Bytes data, String what) {
        if (!offer(line, field, offset, data)) {
            throw new DeviceRefusedException(
                    line.incident(),
                    "the recorder rejected " + what,
                    "Check that its channel card and options support the value.",
                    false);
        }
        return done();
    }

    Result write(Line line, Write write) {
        Parameter parameter = Parameters.named(write.parameter());
        return write(
                line,
                parameter.field(),
                parameter.offset(),
                parameter.encode(write.value()),
                "the value of " + parameter);
    }

    private Bytes data(Line line, Frame request, Predicate<Bytes> fits) {
        Frame answer = ask(
                line,
                request,
                frame -> frame.start() == Frame.SD2 ? fits.test(frame.data()) : frame.function() == Frame.REJECTED);
        if (answer.start() != Frame.SD2) {
            throw new DeviceRefusedException(
                    line.incident(), "the recorder rejected the request", "Check field, offset and count.", false);
        }
        return answer.data();
    }

    private Frame ask(Line line, Frame request, Predicate<Frame> wanted) {
        send(line, request);
        return await(line, answer -> answer.from() == address && wanted.test(answer));
    }

    private void send(Line line, Frame request) {
        if (secretUnderWay) {
            line.conceal();
        }
        line.send(request.bytes(), Duration.ofNanos(line.lineSettings().nanosFor(IDLE_CHARACTERS)));
    }

    private Frame await(Line line, Predicate<Frame> wanted) {
        Frame answer = line.await(Frame.ANSWERS, frame -> frame.to() == host(line) && wanted.test(frame));
        secretUnderWay = false;
        return answer;
    }

    private static boolean isReceipt(Frame frame) {
        return frame.start() == Frame.SD1 && (frame.function() == Frame.ACCEPTED || frame.function() == Frame.REJECTED);
    }

    private static int host(Line line) {
        return line.settings().get(LinaxSettings.HOST_ADDRESS);
    }
}
