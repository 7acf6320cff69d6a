package io.github.camelserial.common.message;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names by which users know records and enum constants, and help for those who misspell them. */
public final class Names {
    private static final int LISTED_IN_FULL = 30;
    private static final int QUOTED_LENGTH = 60;
    private static final ClassValue<String> OF_TYPE = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            JsonName stated = type.getAnnotation(JsonName.class);
            String name = stated == null ? type.getSimpleName() : stated.value();
            return name.isEmpty() ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
        }
    };

    private static final ClassValue<List<String>> OF_CONSTANTS = new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
            return Stream.of(type.getEnumConstants())
                    .map(constant -> camelCase((Enum<?>) constant))
                    .toList();
        }
    };

    private Names() {}

    /** {@code ShowPages} gives {@code showPages}. */
    public static String of(Class<?> type) {
        return OF_TYPE.get(type);
    }

    /** {@code ALTERNATE_BLINK} gives {@code alternateBlink}. */
    public static String of(Enum<?> constant) {
        return OF_CONSTANTS.get(constant.getDeclaringClass()).get(constant.ordinal());
    }

    private static String camelCase(Enum<?> constant) {
        StringBuilder name = new StringBuilder();
        for (String word : constant.name().split("_")) {
            String lower = word.toLowerCase(Locale.ROOT);
            name.append(name.isEmpty() ? lower : word.charAt(0) + lower.substring(1));
        }
        return name.toString();
    }

    /** The constant of that name, whatever its case, hyphens and underscores. */
    public static <E extends Enum<?>> E parse(String what, Class<E> type, String name) {
        String wanted = name.strip().replaceAll("[-_]", "");
        List<E> constants = List.of(type.getEnumConstants());
        return constants.stream()
                .filter(constant -> of(constant).equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() ->
                        unknown(what, name, constants.stream().map(Names::of).toList()));
    }

    /** The error for a name that is none of the known ones. It offers the nearest, and all if they are few. */
    public static IllegalArgumentException unknown(String what, String name, Collection<String> known) {
        String message = "unknown " + what + " " + quote(name);
        for (String nearest : nearest(name, known, 1)) {
            if (distance(name, nearest) <= Math.max(1, nearest.length() / 3)) {
                message += " (did you mean " + nearest + "?)";
            }
        }
        if (known.size() > LISTED_IN_FULL) {
            return new IllegalArgumentException(
                    message + "; the nearest are " + String.join(", ", nearest(name, known, 4)));
        }
        return new IllegalArgumentException(
                message + (known.isEmpty() ? "; there are none" : "; known are " + String.join(", ", known)));
    }

    /** The {@code count} known names that are the fewest edits away. */
    public static List<String> nearest(String name, Collection<String> known, int count) {
        return known.stream()
                .map(candidate -> Map.entry(candidate, distance(name, candidate)))
                .sorted(Map.Entry.comparingByValue())
                .limit(count)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Users' text made fit for an error or a log: in quotes, on one line, and of bounded length. */
    public static String quote(Object value) {
        String text = value.toString();
        boolean cut = text.length() > QUOTED_LENGTH;
        return "'" + printable(cut ? text.substring(0, QUOTED_LENGTH) : text) + (cut ? "...'" : "'");
    }

    /** The text with control characters spelt out, so that it can forge no log line and steer no terminal. */
    public static String printable(String text) {
        StringBuilder printable = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean control = Character.isISOControl(c) || c == 0x2028 || c == 0x2029;
            printable.append(control ? String.format("\\u%04x", (int) c) : String.valueOf(c));
        }
        return printable.toString();
    }

    private static int distance(String typed, String known) {
        String a = typed.substring(0, Math.min(typed.length(), QUOTED_LENGTH)).toLowerCase(Locale.ROOT);
        String b = known.toLowerCase(Locale.ROOT);
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
