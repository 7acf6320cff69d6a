package io.github.camelserial.view;

import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.gcu.sim.PlacedText;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the page needs to draw each kind of device. */
final class Looks {
    private static final int PRINTED_LINES = 4;

    private Looks() {}

    static Object of(SimulatedDevice device, List<String> keyLabels) {
        Map<String, Object> look = new HashMap<>(Map.of("name", device.name(), "powered", device.isPowered()));
        if (device instanceof SimulatedSign sign) {
            List<PlacedText> picture = sign.picture();
            List<?> texts = picture.stream()
                    .map(text -> Map.of(
                            "line",
                            text.line(),
                            "column",
                            text.column(),
                            "spans",
                            text.text().spans()))
                    .toList();
            look.putAll(Map.of(
                    "kind",
                    "sign",
                    "lines",
                    sign.lines(),
                    "width",
                    sign.width(),
                    "widths",
                    widths(picture, sign.font()),
                    "blink",
                    sign.isBlinkOn(),
                    "texts",
                    texts,
                    "reads",
                    sign.shown()));
        } else if (device instanceof SimulatedDisplay display) {
            List<?> cells = display.cells().stream()
                    .map(cell -> Map.of(
                            "line", cell.line(), "segments", cell.segments().toList(), "brightness", cell.brightness()))
                    .toList();
            look.putAll(Map.of("kind", "digits", "cells", cells, "reads", List.of(display.shown())));
        } else if (device instanceof SimulatedTextDisplay display) {
            look.putAll(Map.of("kind", "grid", "fields", display.fields(), "grid", display.grid()));
        } else if (device instanceof SimulatedKeypad keypad) {
            look.putAll(Map.of(
                    "kind",
                    "keys",
                    "labels",
                    keyLabels,
                    "leds",
                    IntStream.rangeClosed(1, keypad.keys())
                            .mapToObj(keypad::led)
                            .toList()));
        } else if (device instanceof SimulatedRecorder recorder) {
            List<String> printed =
                    recorder.printed().stream().map(line -> line.text()).toList();
            look.putAll(Map.of(
                    "kind",
                    "chart",
                    "samples",
                    recorder.history().stream()
                            .map(SimulatedRecorder.Sample::values)
                            .toList(),
                    "printed",
                    printed.subList(Math.max(0, printed.size() - PRINTED_LINES), printed.size())));
        } else {
            look.putAll(Map.of("kind", "grid", "fields", device.render(), "grid", List.of()));
        }
        return look;
    }

    /** Those of the characters that show. */
    private static Map<String, Integer> widths(List<PlacedText> picture, Font font) {
        return picture.stream()
                .flatMapToInt(text -> text.text().plain().codePoints())
                .distinct()
                .mapToObj(Character::toString)
                .collect(Collectors.toMap(character -> character, font::width));
    }
}
