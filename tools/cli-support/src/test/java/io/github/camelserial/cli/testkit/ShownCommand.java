package io.github.camelserial.cli.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A command line of the manual.
 *
 * @param words as a shell passes them on, without comment, leading variables and redirections
 * @param input the file after {@code <}, or empty
 * @param output the file after {@code >}, or empty
 */
public record ShownCommand(String page, String line, List<String> words, String input, String output) {
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
    private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
    private static final Pattern REAL_PORT = Pattern.compile("(?:serial:|tcp://|rfc2217://)[^?\\s]*");

    /** Refuses what a shell would read as more than words, such as a pipe or a URI's {@code &} without quotes. */
    static ShownCommand parse(String page, String line) {
        List<String> words = new ArrayList<>();
        String input = "";
        String output = "";
        Matcher word = WORD.matcher(line);
        while (word.find() && !word.group().startsWith("#")) {
            String text = word.group();
            if (text.equals("<") && word.find()) {
                input = unquoted(word.group());
            } else if (text.equals(">") && word.find()) {
                output = unquoted(word.group());
            } else if (QUOTED.matcher(text).replaceAll("").matches(".*[|&;<>$`()].*")) {
                throw new IllegalArgumentException(page + ": a shell reads " + text + " as more than a word: " + line);
            } else if (!words.isEmpty() || !text.matches("[A-Z_]+=.*")) {
                words.add(unquoted(text));
            }
        }
        return new ShownCommand(page, line.strip(), List.copyOf(words), input, output);
    }

    private static String unquoted(String word) {
        return QUOTED.matcher(word).replaceAll("$1$2");
    }

    /** The text with {@code sim:} for each local or remote port. The ports' options stay. */
    public static String simulated(String text) {
        return REAL_PORT.matcher(text).replaceAll("sim:");
    }

    /** The program's name, without its folder. */
    public String program() {
        return words.get(0).replaceFirst(".*/", "");
    }

    /** The arguments to run it with: {@code sim:} for real ports, and any free TCP port for a fixed one. */
    public List<String> arguments() {
        List<String> arguments = new ArrayList<>();
        for (int i = 1; i < words.size(); i++) {
            boolean listens = words.get(i - 1).matches("--(view-)?port");
            arguments.add(listens ? "0" : simulated(words.get(i)));
        }
        return arguments;
    }

    /** The word after an option, as the manual has it. */
    public String option(String name, String otherwise) {
        return words.contains(name) ? words.get(words.indexOf(name) + 1) : otherwise;
    }

    @Override
    public String toString() {
        return page + ": " + line;
    }
}
