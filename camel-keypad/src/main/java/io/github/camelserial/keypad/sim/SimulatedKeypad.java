package io.github.camelserial.keypad.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.keypad.protocol.Dim;
import io.github.camelserial.keypad.protocol.KeyPressed;
import io.github.camelserial.keypad.protocol.KeyReleased;
import io.github.camelserial.keypad.protocol.KeypadAnswer;
import io.github.camelserial.keypad.protocol.KeypadCommand;
import io.github.camelserial.keypad.protocol.KeypadFraming;
import io.github.camelserial.keypad.protocol.KeypadMessage;
import io.github.camelserial.keypad.protocol.Keys;
import io.github.camelserial.keypad.protocol.Led;
import io.github.camelserial.keypad.protocol.LedState;
import io.github.camelserial.keypad.protocol.Leds;
import io.github.camelserial.keypad.protocol.Version;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A chain of modules with four keys each, at the addresses from 0 up. It ignores what it does not understand. */
public final class SimulatedKeypad extends SimulatedDevice {
    /** The version in the manual's example. */
    public static final String VERSION = "1031";

    private final int modules;
    private final FrameBuffer frames = new FrameBuffer();
    private final Map<Integer, LedState> leds = new HashMap<>();
    private final Set<Integer> down = new HashSet<>();
    private final Set<Integer> unplugged = new HashSet<>();
    private boolean dimmed = true;

    /** A chain of 1 to 16 modules. */
    public SimulatedKeypad(int modules) {
        super("keypad");
        this.modules = Check.range("modules", modules, 1, Keys.MODULES);
    }

    /** The number of keys, which count from 1. */
    public int keys() {
        return modules * Keys.PER_MODULE;
    }

    public synchronized void press(int key) {
        down.add(existing(key));
        answer(Keys.moduleOf(key), new KeyPressed(key));
    }

    public synchronized void release(int key) {
        down.remove(existing(key));
        answer(Keys.moduleOf(key), new KeyReleased(key, null));
    }

    /** What the key's LED does. */
    public synchronized LedState led(int key) {
        LedState state = leds.getOrDefault(existing(key), LedState.OFF);
        return isPowered() ? state : LedState.OFF;
    }

    /** Whether LEDs that are off glow faintly. */
    public synchronized boolean isDimmed() {
        return dimmed;
    }

    /** Takes one module out of the chain, which puts out its LEDs. */
    public synchronized void unplug(int module) {
        unplugged.add(Check.range("module", module, 0, modules - 1));
        leds.keySet().removeIf(key -> Keys.moduleOf(key) == module);
    }

    /** Puts a module back. */
    public synchronized void plugIn(int module) {
        unplugged.remove(module);
    }

    @Override
    protected void onBytes(Bytes bytes) {
        frames.add(bytes);
        for (KeypadCommand next = frames.next(KeypadFraming.COMMANDS);
                next != null;
                next = frames.next(KeypadFraming.COMMANDS)) {
            carryOut(next);
        }
    }

    @Override
    protected void onPowerUp() {
        frames.clear();
        leds.clear();
        dimmed = true;
    }

    @Override
    protected List<String> draw() {
        return IntStream.range(0, modules)
                .mapToObj(module -> IntStream.rangeClosed(1, Keys.PER_MODULE)
                        .mapToObj(place -> draw(module * Keys.PER_MODULE + place))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private String draw(int key) {
        return String.format(Locale.ROOT, down.contains(key) ? ">%2d %-5s<" : "[%2d %-5s]", key, Names.of(led(key)));
    }

    private void carryOut(KeypadCommand command) {
        if (command instanceof Led led) {
            light(led.key(), led.state());
            answer(Keys.moduleOf(led.key()), new KeypadAnswer.Ok(led.key(), led.state()));
        } else if (command instanceof Version query) {
            answer(query.module(), new KeypadAnswer.VersionNumber(VERSION));
        } else {
            if (command instanceof Leds all) {
                IntStream.rangeClosed(1, keys())
                        .forEach(key -> light(key, all.states().state(key)));
            } else if (command instanceof Dim dim) {
                dimmed = dim.on();
            }
            IntStream.range(0, modules).forEach(module -> answer(module, new KeypadAnswer.Ack(module)));
        }
    }

    private void light(int key, LedState state) {
        if (has(Keys.moduleOf(key))) {
            leds.put(key, state);
        }
    }

    private void answer(int module, KeypadMessage message) {
        if (has(module)) {
            send(message.encode());
        }
    }

    private boolean has(int module) {
        return module < modules && !unplugged.contains(module);
    }

    private int existing(int key) {
        return Check.range("key", key, 1, keys());
    }
}
