package io.github.camelserial.gcu;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.survey.FontGauge;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.RichText;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Has the user read widths off a sign that reports none. The first line is a scale with a mark every 12 pixels. Each
 * other line has 12 copies of a character and a bar, which therefore stands under the mark of that character's width.
 */
final class Rulers {

    private static final int WIDEST_PITCH = 12;

    /** The widest character that the scale should reach. */
    private static final int REACH = 11;

    /** Marks beyond 9 are letters, since two digits may not fit between two marks. */
    private static final int RADIX = 36;

    private final Consumer<GcuCommand> sign;
    private final FontGauge.User user;
    private final int page;
    private final int width;
    private final int pitch;
    private final int marks;
    private final int lines;

    /** {@code sign} takes telegrams for a sign with that many pixels and lines. */
    Rulers(Consumer<GcuCommand> sign, FontGauge.User user, int page, int width, int lines) {
        this.sign = sign;
        this.user = user;
        this.page = page;
        this.width = width;
        this.lines = lines;
        pitch = Math.max(1, Math.min(WIDEST_PITCH, width / (REACH + 1)));
        marks = Math.min(RADIX - 1, width / pitch - 1);
    }

    /** The widths of as many characters as the user reads off. */
    Map<String, Integer> read(List<String> characters) throws IOException {
        user.say("The scale runs from 1 to " + mark(marks) + (marks > 9 ? ", where A is 10" : "")
                + ". Each bar | stands at the left edge of one of its marks.");

        Map<String, Integer> widths = new LinkedHashMap<>();
        int rows = Math.max(1, lines - 1);
        for (int first = 0; first < characters.size(); first += rows) {
            List<String> shown = characters.subList(first, Math.min(characters.size(), first + rows));
            List<Integer> read = draw(shown, first == 0) ? ask(shown, first, characters.size()) : List.of();
            if (read.isEmpty()) {
                break;
            }
            IntStream.range(0, shown.size()).forEach(i -> widths.put(shown.get(i), read.get(i)));
        }
        return widths;
    }

    /** On a sign of one line, the scale takes the place of the bar. Returns false if the user has gone. */
    private boolean draw(List<String> characters, boolean first) throws IOException {
        for (int row = 0; row < Math.max(1, lines - 1); row++) {
            String text = row < characters.size() ? characters.get(row).repeat(pitch) + "|" : "";
            sign.accept(new Field(page, Math.min(lines - 1, row + 1), 0, width - 1, Align.LEFT, RichText.of(text)));
        }
        if (lines == 1 && !user.confirm("Have you noted where the bar stands?", false)) {
            return false;
        } else if (lines == 1 || first) {
            sign.accept(new ClearLine(page, 0));
            for (int mark = 1; mark <= marks; mark++) {
                sign.accept(
                        new Field(page, 0, mark * pitch, (mark + 1) * pitch - 1, Align.LEFT, RichText.of(mark(mark))));
            }
        }
        return true;
    }

    /** Empty if the user stops. */
    private List<Integer> ask(List<String> shown, int done, int total) throws IOException {
        String question = done + " of " + total + " read. At which marks do the bars stand, behind "
                + shown.stream().map(Names::quote).collect(Collectors.joining(", "))
                + "? Type one mark for each, - for a bar beyond the scale, or stop to print what is known.";
        for (String answer = user.ask(question);
                answer != null && !answer.equalsIgnoreCase("stop");
                answer = user.ask(
                        "That is not " + shown.size() + " of the marks 1 to " + mark(marks) + ". Please try again.")) {
            List<Integer> widths =
                    Stream.of(answer.split("[\\s,;]+", -1)).map(this::width).toList();
            if (widths.size() == shown.size() && !widths.contains(0)) {
                if (widths.contains(marks + 1)) {
                    user.say("A bar beyond the scale is noted as " + (marks + 1) + " pixels, which may be too few.");
                }
                return widths;
            }
        }
        return List.of();
    }

    /** 0 for what is no mark. */
    private int width(String mark) {
        if (mark.equals("-")) {
            return marks + 1;
        }
        int width = mark.matches("\\d{2}")
                ? Integer.parseInt(mark)
                : mark.length() == 1 ? Character.digit(mark.charAt(0), RADIX) : 0;
        return width < 0 || width > marks ? 0 : width;
    }

    private static String mark(int width) {
        return Integer.toString(width, RADIX).toUpperCase(Locale.ROOT);
    }
}
