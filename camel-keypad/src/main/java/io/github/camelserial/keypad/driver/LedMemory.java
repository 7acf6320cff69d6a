package io.github.camelserial.keypad.driver;

import io.github.camelserial.keypad.protocol.Dim;
import io.github.camelserial.keypad.protocol.KeypadCommand;
import io.github.camelserial.keypad.protocol.Keys;
import io.github.camelserial.keypad.protocol.Led;
import io.github.camelserial.keypad.protocol.LedPattern;
import io.github.camelserial.keypad.protocol.LedState;
import io.github.camelserial.keypad.protocol.Leds;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the LEDs were last told, and which of it the modules may have lost. It knows nothing of LEDs nobody set. */
final class LedMemory {
    private final Map<Integer, LedState> wanted = new TreeMap<>();
    private final Set<Integer> doubtfulKeys = new TreeSet<>();
    private final Set<Integer> doubtfulDimming = new TreeSet<>();
    private @Nullable Dim dimming;

    /** Notes a command that is about to be sent, and so may take effect even if its answer is lost. */
    void sending(KeypadCommand command) {
        if (command instanceof Led led) {
            wanted.put(led.key(), led.state());
            doubtfulKeys.add(led.key());
        } else if (command instanceof Leds leds) {
            IntStream.rangeClosed(1, Keys.COUNT)
                    .forEach(key -> wanted.put(key, leds.states().state(key)));
            doubtfulKeys.addAll(wanted.keySet());
        } else if (command instanceof Dim dim) {
            dimming = dim;
            IntStream.range(0, Keys.MODULES).forEach(doubtfulDimming::add);
        }
    }

    /** Notes that these modules have carried out the command. */
    void confirmed(KeypadCommand command, Set<Integer> modules) {
        if (command instanceof Led led) {
            doubtfulKeys.remove(led.key());
        } else if (command instanceof Leds) {
            doubtfulKeys.removeIf(key -> modules.contains(Keys.moduleOf(key)));
        } else if (command instanceof Dim) {
            doubtfulDimming.removeAll(modules);
        }
    }

    /** The module may have lost its state. */
    void doubt(int module) {
        wanted.keySet().stream().filter(key -> Keys.moduleOf(key) == module).forEach(doubtfulKeys::add);
        doubtfulDimming.add(module);
    }

    /** The next command that brings the reachable modules up to date, or null if they are. */
    @Nullable
    KeypadCommand nextRepair(Predicate<Integer> reachable) {
        List<Integer> keys = doubtfulKeys.stream()
                .filter(key -> reachable.test(Keys.moduleOf(key)))
                .toList();
        if (keys.isEmpty()) {
            return doubtfulDimming.stream().anyMatch(reachable) ? dimming : null;
        } else if (keys.size() > 1 && wanted.size() == Keys.COUNT) {
            return new Leds(LedPattern.of(List.copyOf(wanted.values())));
        }
        return new Led(keys.get(0), Objects.requireNonNull(wanted.get(keys.get(0))));
    }
}
