package io.github.camelserial.common.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random texts in random fonts. Widths are added up here, so that the judge shares no code with the fitter. */
class FitterPropertiesTest {

    private static final String LETTERS = "abcdefghiklmnorstuwMWäß";
    private static final String ALL = LETTERS + "0123456789:. ";
    private static final int CASES = 300;

    private final Map<String, Integer> widths = new HashMap<>();
    private final List<String> words = new ArrayList<>();
    private Random random;
    private Fitter fitter;
    private StyledText text;
    private int width;

    static IntStream seeds() {
        return IntStream.range(0, 4);
    }

    private void repeat(int seed, Runnable check) {
        random = new Random(seed);
        for (int i = 0; i < CASES; i++) {
            ALL.chars().forEach(c -> widths.put(Character.toString(c), 1 + random.nextInt(12)));
            fitter = new Fitter(Font.of(6, widths), List.of(), spelt -> spelt);
            width = 12 + random.nextInt(200);
            words.clear();
            Stream.generate(this::word).limit(1 + random.nextInt(20)).forEach(words::add);
            List<StyledText> letters = String.join(" ", words)
                    .chars()
                    .mapToObj(c -> StyledText.of(Character.toString(c), random.nextInt(4)))
                    .toList();
            text = StyledText.join(letters);
            check.run();
        }
    }

    private String word() {
        String letters = random.ints(1 + random.nextInt(random.nextInt(8) == 0 ? 40 : 8), 0, LETTERS.length())
                .mapToObj(i -> LETTERS.substring(i, i + 1))
                .collect(Collectors.joining());
        return switch (random.nextInt(6)) {
            case 0 -> String.valueOf(random.nextInt(100));
            case 1 -> "%02d:%02d".formatted(random.nextInt(24), random.nextInt(60));
            case 2 -> letters + (10 + random.nextInt(9990)) + "a";
            default -> letters;
        };
    }

    private int pixels(String of) {
        return of.chars().map(c -> widths.get(Character.toString(c))).sum();
    }

    private static List<String> numbers(String in) {
        return Pattern.compile("\\d+(:\\d+)?")
                .matcher(in)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** Each character but the spaces, with its look. */
    private static List<String> ink(List<StyledText> rows) {
        return rows.stream()
                .flatMap(row -> IntStream.range(0, row.length())
                        .filter(i -> row.text().charAt(i) != ' ')
                        .mapToObj(i -> row.text().charAt(i) + "/" + row.look(i)))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void wrappingKeepsEachCharacterAndItsLookWithinTheWidth(int seed) {
        repeat(seed, () -> {
            List<StyledText> rows = fitter.wrap(text, width);

            assertThat(ink(rows)).isEqualTo(ink(List.of(text)));
            assertThat(rows)
                    .allMatch(row -> pixels(row.text()) <= width && !row.text().isBlank());
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aWordIsBrokenOnlyIfItIsWiderThanTheRowAndThenNotInANumber(int seed) {
        repeat(seed, () -> {
            String wrapped =
                    fitter.wrap(text, width).stream().map(StyledText::text).collect(Collectors.joining(" "));

            assertThat(List.of(wrapped.split(" ")))
                    .containsAll(
                            words.stream().filter(word -> pixels(word) <= width).toList());
            assertThat(numbers(wrapped))
                    .containsAll(numbers(text.text()).stream()
                            .filter(number -> pixels(number) <= width)
                            .toList());
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRowTakesAsManyWordsAsFit(int seed) {
        repeat(seed, () -> {
            width = Math.max(width, words.stream().mapToInt(this::pixels).max().orElseThrow());
            List<StyledText> rows = fitter.wrap(text, width);

            for (int i = 1; i < rows.size(); i++) {
                assertThat(pixels(rows.get(i - 1).text() + " "
                                + rows.get(i).text().split(" ")[0]))
                        .isGreaterThan(width);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shorteningKeepsTheStartMarksTheCutAndCutsNoNumber(int seed) {
        repeat(seed, () -> {
            StyledText shortened = fitter.shorten(text, width);

            assertThat(pixels(shortened.text())).isLessThanOrEqualTo(width);
            if (pixels(text.text()) <= width) {
                assertThat(shortened).isEqualTo(text);
            } else {
                int kept = shortened.length() - 1;
                assertThat(shortened.text()).endsWith(".");
                assertThat(shortened.part(0, kept)).isEqualTo(text.part(0, kept));
                List<String> numbers = numbers(shortened.text());
                assertThat(numbers).isEqualTo(numbers(text.text()).subList(0, numbers.size()));
            }
        });
    }

    /** The sign here reports each row that is too wide in its own font, which the host takes for 6 pixels a character. */
    @ParameterizedTest
    @MethodSource("seeds")
    void settingATextAgainAfterEachReportEndsWithAllOfItShowing(int seed) {
        repeat(seed, () -> {
            FontEstimate estimate = FontEstimate.of(Font.fixed(6));
            for (int round = 0; ; round++) {
                assertThat(round).isLessThan(60);
                List<StyledText> rows = new Fitter(estimate.font(), List.of(), spelt -> spelt).wrap(text, width);
                List<String> cut = rows.stream()
                        .map(StyledText::text)
                        .filter(row -> pixels(row) > width)
                        .toList();
                if (cut.isEmpty()) {
                    assertThat(ink(rows)).isEqualTo(ink(List.of(text)));
                    return;
                }
                for (String row : cut) {
                    long hidden = IntStream.rangeClosed(1, row.length())
                            .filter(end -> pixels(row.substring(0, end)) > width)
                            .count();
                    estimate = estimate.after(row, (int) hidden, width);
                }
            }
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itEndsEvenIfTheSignReportsEverythingAsCut(int seed) {
        repeat(seed, () -> {
            FontEstimate estimate = FontEstimate.of(Font.fixed(6));
            FontEstimate before = null;
            for (int round = 0; !estimate.equals(before); round++) {
                assertThat(round).isLessThan(64 * ALL.length());
                before = estimate;
                String row = new Fitter(estimate.font(), List.of(), spelt -> spelt)
                        .wrap(text, width)
                        .get(0)
                        .text();
                estimate = estimate.after(row, 1 + random.nextInt(row.length()), width);
            }
        });
    }
}
