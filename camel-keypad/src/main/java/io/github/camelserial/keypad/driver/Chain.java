package io.github.camelserial.keypad.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.keypad.protocol.KeypadAnswer;
import io.github.camelserial.keypad.protocol.KeypadCommand;
import io.github.camelserial.keypad.protocol.KeypadFraming;
import io.github.camelserial.keypad.protocol.KeypadMessage;
import io.github.camelserial.keypad.protocol.Keys;
import java.time.Duration;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Which modules are on the chain, and the conversation in which all of them answer. */
final class Chain {
    private final Set<Integer> present = new TreeSet<>();
    private final Set<Integer> absent = new TreeSet<>();

    /** Notes a sign of life, and returns whether the module had been counted absent. */
    boolean heard(int module) {
        present.add(module);
        return absent.remove(module);
    }

    /** The modules that have spoken and not gone missing since. */
    Set<Integer> present() {
        return new TreeSet<>(present);
    }

    boolean mayHave(int module) {
        return !absent.contains(module);
    }

    /** Gives absent modules a fresh chance. */
    void doubt() {
        absent.clear();
    }

    /**
     * Sends a command for all modules, and returns those that acknowledged it. Nothing marks the last {@code ACK}, so
     * this keeps the line until no more come: one left behind would pass for the answer to the next command.
     */
    Set<Integer> callAll(Line line, KeypadCommand command) {
        Set<Integer> answered = new TreeSet<>();
        Predicate<KeypadMessage> fresh =
                message -> message instanceof KeypadAnswer.Ack ack && !answered.contains(ack.module());
        line.send(command.encode());
        KeypadMessage next = line.await(KeypadFraming.REPORTS, fresh);
        while (next instanceof KeypadAnswer.Ack ack) {
            answered.add(ack.module());
            Duration patience =
                    line.settings().get(answered.containsAll(present) ? KeypadSettings.ACK_WINDOW : Setting.TIMEOUT);
            next = answered.size() == Keys.MODULES ? null : line.listen(KeypadFraming.REPORTS, fresh, patience);
        }
        present.retainAll(answered);
        IntStream.range(0, Keys.MODULES)
                .filter(module -> !answered.contains(module))
                .forEach(absent::add);
        return answered;
    }
}
