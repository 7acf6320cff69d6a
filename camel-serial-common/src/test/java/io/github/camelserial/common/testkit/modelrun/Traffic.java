package io.github.camelserial.common.testkit.modelrun;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.sim.SimulatedWire;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Listens to the wire, and says whether it has fallen quiet: nothing passes but polls and refreshes that are due. */
public final class Traffic implements SimulatedWire.Tap {
    private static final long QUIET_MILLIS = 15;

    private final Set<Integer> polled;
    private final Set<Integer> refreshed;
    private final long refreshMillis;
    private final Function<Bytes, Request> reader;
    private final Map<Integer, Integer> polls = new HashMap<>();
    private final Map<Bytes, Integer> repeats = new HashMap<>();
    private long quietSince = System.nanoTime();
    private Bytes last = Bytes.EMPTY;
    private long telegrams;

    /** What the host has sent, to whom. */
    public record Request(int address, boolean poll) {}

    /** Devices that answer are polled, and the others refreshed. The reader gives null for a frame that is neither. */
    public Traffic(List<? extends Subject<?>> subjects, long refreshMillis, Function<Bytes, Request> reader) {
        this(
                addresses(subjects, true),
                refreshMillis == 0 ? Set.of() : addresses(subjects, false),
                refreshMillis,
                reader);
    }

    public Traffic(Set<Integer> polled, Set<Integer> refreshed, long refreshMillis, Function<Bytes, Request> reader) {
        this.polled = polled;
        this.refreshed = refreshed;
        this.refreshMillis = refreshMillis;
        this.reader = reader;
    }

    private static Set<Integer> addresses(List<? extends Subject<?>> subjects, boolean answering) {
        return subjects.stream()
                .filter(subject -> subject.answers() == answering)
                .map(Subject::address)
                .collect(Collectors.toSet());
    }

    @Override
    public synchronized void passed(boolean fromHost, Bytes bytes, long nanos) {
        Request request = fromHost ? reader.apply(bytes) : null;
        if (request != null && request.poll()) {
            polls.merge(request.address(), 1, Integer::sum);
        } else if (request != null) {
            telegrams++;
            if (!refreshed.contains(request.address())
                    || repeats.merge(bytes, 1, Integer::sum) > 2 + quietMillis() / refreshMillis) {
                last = bytes;
                listenAnew();
            }
        }
    }

    synchronized void listenAnew() {
        quietSince = System.nanoTime();
        polls.clear();
        repeats.clear();
    }

    /** Two polls of each device take up any restart that it has to report, and leave idle time for any work. */
    synchronized boolean isQuiet() {
        return quietMillis() >= QUIET_MILLIS && polled.stream().allMatch(address -> polls.getOrDefault(address, 0) > 1);
    }

    /** Whether a device has had the time to get all that it is going to get. */
    synchronized boolean hasCaughtUp(Subject<?> subject) {
        return !refreshed.contains(subject.address()) || quietMillis() > 2 * refreshMillis;
    }

    /** Whether a device gets over a power cut or a lost request. */
    boolean recovers(Subject<?> subject) {
        return polled.contains(subject.address()) || refreshed.contains(subject.address());
    }

    synchronized long telegrams() {
        return telegrams;
    }

    private long quietMillis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - quietSince);
    }

    @Override
    public synchronized String toString() {
        return "the last telegram, " + quietMillis() + " ms ago, was " + last + "; polls since: " + polls;
    }
}
