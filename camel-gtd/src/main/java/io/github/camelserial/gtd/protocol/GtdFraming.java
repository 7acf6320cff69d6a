package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.CharacterSet;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads what a host sends. Grid text has no end mark, so it comes as a {@link Write} for each piece that arrives. */
@Internal
public final class GtdFraming implements Framing<GtdCommand> {
    /** Finds the one thing that a display says. */
    public static final Framing<Bytes> ANSWERS =
            input -> input.startsWith(Gtd.ACK) ? Scan.found(1, Gtd.ACK) : Scan.noise(1);

    private final CharacterSet characters;

    public GtdFraming(CharacterSet characters) {
        this.characters = characters;
    }

    @Override
    public Scan<GtdCommand> scan(Bytes input) {
        return switch (input.get(0)) {
            case Gtd.STX -> block(input, this::fields);
            case Gtd.DC1 ->
                block(input, digits -> new SetClock(LocalDateTime.parse(digits.toLatin1(), SetClock.DIGITS)));
            case Gtd.ESC -> input.length() < 2 ? Scan.incomplete() : escape(input);
            case Gtd.CR -> Scan.found(1, new NewLine());
            default -> text(input);
        };
    }

    @Override
    public boolean searchesDamage() {
        return true;
    }

    /** Any text is a frame of its own, so what is left of a block is not. */
    @Override
    public boolean countsInDamage(GtdCommand frame, boolean atItsEnd) {
        return atItsEnd && !(frame instanceof Write);
    }

    private static Scan<GtdCommand> block(Bytes input, Function<Bytes, GtdCommand> parser) {
        for (int i = 1; i < input.length(); i++) {
            int code = input.get(i);
            if (code == Gtd.ETX) {
                Bytes content = input.slice(1, i);
                return parse(input, i + 1, () -> parser.apply(content));
            } else if (code == Gtd.STX || code == Gtd.DC1 || code == Gtd.ESC) {
                return Scan.corrupt(i, "the block has no end");
            }
        }
        return Scan.incomplete();
    }

    private Fields fields(Bytes content) {
        return new Fields(Stream.of(content.toLatin1().split("\\x1F", -1))
                .map(field -> field.replaceFirst("\\x18\\z", "").getBytes(StandardCharsets.ISO_8859_1))
                .map(field -> characters.decode(Bytes.copyOf(field)))
                .toList());
    }

    private static Scan<GtdCommand> escape(Bytes input) {
        return switch (input.get(1)) {
            case '=' -> Scan.found(2, new Clear());
            case 'R' -> Scan.found(2, new Relay());
            case 'T' -> parse(input, 3, () -> new ClearAfter(input.get(2) - ClearAfter.OFFSET));
            case 'Y' ->
                parse(
                        input,
                        4,
                        () -> new MoveCursor(input.get(2) - MoveCursor.OFFSET, input.get(3) - MoveCursor.OFFSET));
            default -> Scan.corrupt(1, "unknown escape command");
        };
    }

    private Scan<GtdCommand> text(Bytes input) {
        int end = 0;
        while (end < Math.min(input.length(), Gtd.COLUMNS) && input.get(end) >= ' ') {
            end++;
        }
        return end == 0 ? Scan.noise(1) : Scan.found(end, new Write(characters.decode(input.slice(0, end))));
    }

    private static Scan<GtdCommand> parse(Bytes input, int length, Supplier<GtdCommand> parser) {
        try {
            return input.length() < length ? Scan.incomplete() : Scan.found(length, parser.get());
        } catch (IllegalArgumentException | DateTimeException e) {
            return Scan.corrupt(length, Names.printable(String.valueOf(e.getMessage())));
        }
    }
}
