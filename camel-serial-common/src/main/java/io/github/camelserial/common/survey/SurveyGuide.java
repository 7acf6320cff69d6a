package io.github.camelserial.common.survey;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.port.LineSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How to find a kind of device whose settings are unknown, and what to check once it answers. Lists go from likely to unlikely. */
@Internal
public interface SurveyGuide {

    /** The device's default {@code timeout}. */
    Duration timeout();

    /** The sets of endpoint options with which it may answer its harmless command. */
    default List<Map<String, String>> variants() {
        return List.of(Map.of());
    }

    default List<Integer> baudRates() {
        return List.of(9600, 19_200, 4800, 2400, 1200, 38_400, 57_600, 115_200);
    }

    /** Stop bits are left as they are, since a receiver looks at the first only. */
    default List<String> formats(LineSettings usual) {
        return Stream.concat(
                        Stream.of(usual.format()),
                        Stream.of("E", "N", "O").map(parity -> usual.dataBits() + parity + usual.stopBits()))
                .distinct()
                .toList();
    }

    /** Further options that a device at that address needs. */
    default Map<String, String> optionsAt(int address) {
        return Map.of();
    }

    /** The sets of options with which a device that never answers a question may still show a text. */
    default List<Map<String, String>> textVariants() {
        return List.of();
    }

    /** The body that shows a number of up to four digits. */
    default Object testText(int number) {
        return String.valueOf(number);
    }

    /** What the manual pages say of the device without having seen one. */
    List<String> assumptions();

    /** Checks what can be checked without changing anything, on a device that answers. */
    default void examine(Interview interview) {}

    /** Notes what a test text has proved by showing. */
    default void shown(Interview interview, boolean acknowledged) {}

    /** Whether the device's endpoint has a {@link FontGauge}. */
    default boolean hasFont() {
        return false;
    }
}
