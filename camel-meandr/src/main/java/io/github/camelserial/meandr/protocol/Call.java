package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import org.jspecify.annotations.Nullable;

/**
 * A command on its way to a display: its frame, and which frames answer it.
 *
 * @param address 1 to 253, or {@link Frame#BROADCAST}; a serial number in the command takes its place
 * @param command what is sent
 * @param dialect the display's service codes
 */
@Internal
public record Call(int address, MeandrCommand command, Dialect dialect) {
    /** Command, status, line and column. */
    private static final int ANSWER_HEADER = 4;

    public Call {
        if (command instanceof BySerialNumber named && named.serialNumber() != null) {
            address = Frame.BY_SERIAL_NUMBER;
        } else if (address == Frame.BROADCAST) {
            checkBroadcast(command);
        }
    }

    private static void checkBroadcast(MeandrCommand command) {
        if (command instanceof Ping || command instanceof ReadSettings) {
            throw new IllegalArgumentException(
                    Names.of(command.getClass()) + " needs an answer, but there is none to a broadcast");
        } else if (command instanceof SetAddress) {
            throw new IllegalArgumentException(
                    "setAddress to all would give every display the same address: state serialNumber");
        } else if (command instanceof Clear && (command.line() != 1 || command.column() != 1)) {
            throw new IllegalArgumentException("clear to all blanks every cell, so it takes no line or column");
        }
    }

    public Frame request() {
        Bytes code = Bytes.of(dialect.translate(command.code()));
        boolean alone = address == Frame.BROADCAST && command instanceof Clear;
        return new Frame(
                address, Frame.MASTER, alone ? code : code.concat(cell()).concat(command.arguments()));
    }

    public boolean expectsAnswer() {
        return address != Frame.BROADCAST && (!(command instanceof Change change) || change.acknowledges());
    }

    /** Whether the frame is this call's answer, be it a refusal. Its status is the body's second byte. */
    public boolean isAnsweredBy(Frame frame) {
        Bytes body = frame.body();
        if (body.length() < 2 || frame.code() != dialect.translate(command.code())) {
            return false;
        }
        boolean done = body.get(1) == Status.OK.code();
        return isFromTheDisplay(frame, done) && (!done || isAboutTheCommand(body.slice(2)));
    }

    /** What a query has learnt from its answer; null for other commands. */
    public @Nullable Object reply(Frame answer) {
        if (command instanceof ReadSettings read) {
            return new StoredSettings(
                    read.offset(),
                    answer.body()
                            .slice(ANSWER_HEADER + read.arguments().length())
                            .toList());
        }
        return command instanceof ReadAddress ? new DisplayAddress(answer.from()) : null;
    }

    private boolean isFromTheDisplay(Frame frame, boolean done) {
        if (frame.to() != Frame.MASTER) {
            // The manual's answers about settings keep the request's order of addresses.
            boolean settings = command instanceof ReadSettings || command instanceof WriteSettings;
            return settings && frame.to() == address && frame.from() == Frame.MASTER && !frame.equals(request());
        } else if (command instanceof SetAddress set && done) {
            return frame.from() == set.newAddress();
        }
        return address == Frame.BY_SERIAL_NUMBER || frame.from() == address;
    }

    private boolean isAboutTheCommand(Bytes rest) {
        if (command instanceof ReadSettings read) {
            Bytes echoed = cell().concat(read.arguments());
            return rest.startsWith(echoed) && rest.length() == echoed.length() + read.count();
        }
        return rest.startsWith(cell());
    }

    private Bytes cell() {
        return Bytes.of(command.line(), command.column());
    }
}
