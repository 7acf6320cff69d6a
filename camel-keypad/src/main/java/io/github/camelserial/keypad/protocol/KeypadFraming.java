package io.github.camelserial.keypad.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Scan;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the lines of one direction.
 *
 * @param <M> what they hold
 */
@Internal
public final class KeypadFraming<M extends KeypadMessage> implements Framing<M> {
    private static final String COMMAND = "L(?:ON|OF|BL)\\d\\d|LA[012]{64}|DIMM[01]|VERS\\d\\d|SCAN";
    private static final String REPORT = "[PR]\\d\\d|OK(?:ON|OF|BL)\\d\\d|ACK\\d\\d|VERS\\d{4}";

    /** What the host sends. */
    public static final Framing<KeypadCommand> COMMANDS =
            new KeypadFraming<>("(" + COMMAND + ")\r\n", KeypadFraming::command);

    /** What modules send. Half a line end will do, so that damage to the other half costs no key press. */
    public static final Framing<KeypadMessage> REPORTS =
            new KeypadFraming<>("(" + REPORT + ")(?:\r?\n|\r(?=[^\n]))", KeypadFraming::report);

    /** Both directions, for traffic that does not say which way it went. */
    static final Framing<KeypadMessage> EITHER = new KeypadFraming<>(
            "(" + COMMAND + "|" + REPORT + ")\r\n", text -> text.matches(COMMAND) ? command(text) : report(text));

    /** {@code LA} with its digits and line end. */
    private static final int LONGEST = 68;

    private final Pattern pattern;
    private final Function<String, M> parser;

    private KeypadFraming(String pattern, Function<String, M> parser) {
        this.pattern = Pattern.compile(pattern);
        this.parser = parser;
    }

    @Override
    public Scan<M> scan(Bytes input) {
        String text = input.toLatin1();
        int lineEnd = text.indexOf('\n') + 1;
        Matcher line = pattern.matcher(text).region(0, lineEnd == 0 ? text.length() : lineEnd);
        if (line.find()) {
            return line.start() > 0 ? Scan.noise(line.start()) : parse(line);
        } else if (lineEnd > 0) {
            return Scan.corrupt(lineEnd, "not a keypad message");
        }
        return text.length() > LONGEST ? Scan.noise(text.length() - LONGEST) : Scan.incomplete();
    }

    private Scan<M> parse(Matcher line) {
        try {
            return Scan.found(line.end(), parser.apply(line.group(1)));
        } catch (IllegalArgumentException e) {
            return Scan.corrupt(line.end(), String.valueOf(e.getMessage()));
        }
    }

    private static KeypadCommand command(String text) {
        return switch (text.substring(0, 2)) {
            case "LA" -> new Leds(new LedPattern(text.substring(2)));
            case "DI" -> new Dim(text.endsWith("1"));
            case "VE" -> new Version(number(text));
            case "SC" -> new ScanModules();
            default -> new Led(number(text), LedState.ofCode(text.substring(1, 3)));
        };
    }

    private static KeypadMessage report(String text) {
        return switch (text.charAt(0)) {
            case 'P' -> new KeyPressed(number(text));
            case 'R' -> new KeyReleased(number(text), null);
            case 'O' -> new KeypadAnswer.Ok(number(text), LedState.ofCode(text.substring(2, 4)));
            case 'A' -> new KeypadAnswer.Ack(number(text));
            default -> new KeypadAnswer.VersionNumber(text.substring(4));
        };
    }

    private static int number(String text) {
        return Integer.parseInt(text.substring(text.length() - 2));
    }
}
