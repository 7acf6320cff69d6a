package io.github.camelserial.common.testkit.modelrun;

import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.sim.SimulatedDevice;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A device under test, with every state that its reference can be in. There are several after an ending that leaves the
 * result open. Those that a check rules out are dropped, so the device must go on from the one that it has shown.
 */
public abstract class Subject<S> {
    private static final int STEPS_KEPT = 100;

    private final int address;
    private final boolean answers;
    private final Deque<Supplier<String>> history = new ArrayDeque<>();
    private final S blank;
    private Set<S> possible;

    protected Subject(int address, boolean answers, S blank) {
        this.address = address;
        this.answers = answers;
        this.blank = blank;
        possible = Set.of(blank);
    }

    /** The state of a device that has been told nothing. */
    final S blank() {
        return blank;
    }

    public abstract SimulatedDevice device();

    public abstract String uri();

    /** What a state can become when the clock moves on. */
    protected abstract List<S> at(S reference, long now);

    /** A state once the device was seen to show it. */
    protected abstract S seen(S reference);

    /** How the device or its {@code readState} differs from a state, or null. */
    protected abstract String difference(S reference, DeviceState state);

    /** Whether {@code confirmed} is as it should be for a text, once all is quiet. */
    protected boolean isRightlyConfirmed(DeviceState state) {
        return state.confirmed() == answers;
    }

    public final int address() {
        return address;
    }

    /** False for a device that is wired one way. */
    public final boolean answers() {
        return answers;
    }

    final boolean isOpen() {
        return possible.size() > 1;
    }

    final void note(Supplier<String> step) {
        history.add(step);
        if (history.size() > STEPS_KEPT) {
            history.remove();
        }
    }

    final void advance(Function<S, List<S>> step) {
        Set<S> next = new LinkedHashSet<>();
        possible.forEach(state -> next.addAll(step.apply(state)));
        if (next.isEmpty()) {
            throw new AssertionError(report("the last step must not end like that"));
        }
        possible = next;
    }

    /** The states that the device agrees with. */
    final List<S> matching(DeviceState state) {
        return possible.stream()
                .filter(reference -> difference(reference, state) == null)
                .toList();
    }

    final void narrowTo(List<S> matching) {
        possible = new LinkedHashSet<>(matching.stream().map(this::seen).toList());
        note(() -> "checked");
    }

    final List<String> differences(DeviceState state) {
        return possible.stream()
                .map(reference -> difference(reference, state))
                .distinct()
                .limit(4)
                .toList();
    }

    final String report(String problem) {
        List<String> steps = history.stream().map(Supplier::get).toList();
        return uri() + ": " + problem + "\nIts last steps:\n  " + String.join("\n  ", steps);
    }
}
