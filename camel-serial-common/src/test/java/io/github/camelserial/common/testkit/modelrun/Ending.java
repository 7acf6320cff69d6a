package io.github.camelserial.common.testkit.modelrun;

import io.github.camelserial.common.message.Completed;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How an exchange ended.
 *
 * @param name the outcome, or the simple name of the exception
 * @param failure null after an outcome
 */
public record Ending(String name, Exception failure) {
    /** That of a queued message whose event may have been lost in a restart. */
    static final Ending UNSEEN = new Ending("unseen", new IllegalStateException("no event"));

    private static final Set<String> STOPPED =
            Set.of("BusStoppedException", "RejectedExecutionException", "unseen", "forgotten");
    private static final Set<String> OF_THE_LINE = Set.of(
            "DeviceTimeoutException",
            "DeviceRefusedException",
            "OutcomeUnknownException",
            "DeviceOfflineException",
            "PortUnavailableException",
            "UnexpectedEchoException");

    static Ending of(Exception failure) {
        boolean forgotten = String.valueOf(failure.getMessage()).contains("was forgotten");
        return new Ending(forgotten ? "forgotten" : failure.getClass().getSimpleName(), failure);
    }

    /** A queued message is not given up because its device or port is away, so those errors are not foreseen. */
    static Ending of(Completed event) {
        String error = event.error();
        if (error == null) {
            return new Ending(event.outcome(), null);
        }
        String name = Map.of(
                        "was forgotten", "forgotten",
                        "outcome is unknown", "OutcomeUnknownException",
                        "refus", "DeviceRefusedException",
                        "counted from 0", "InvalidMessageException",
                        "fields", "InvalidMessageException")
                .entrySet()
                .stream()
                .filter(cause -> error.contains(cause.getKey()))
                .map(Map.Entry::getValue)
                .sorted(Comparator.reverseOrder())
                .findFirst()
                .orElse("given up");
        return new Ending(name, new IllegalStateException(error));
    }

    @Override
    public String toString() {
        return name;
    }

    public boolean is(String other) {
        return name.equals(other);
    }

    /** Whether a stop ended it, which leaves open whether it had begun. */
    public boolean stopped() {
        return STOPPED.contains(name);
    }

    public boolean reachedDevice() {
        return is("ACKNOWLEDGED") || is("SENT") || is("UNCHANGED");
    }

    /** Whether the docs foresee this ending for what a run does. */
    boolean foreseen() {
        return failure == null || stopped() || OF_THE_LINE.contains(name) || is("InvalidMessageException");
    }

    /** What a list of commands can have left, given the state before it and after each. A list stops at a failure. */
    public <S> List<S> afterCommands(List<S> stages) {
        if (failure == null) {
            return List.of(stages.get(stages.size() - 1));
        } else if (is("InvalidMessageException")) {
            return List.of();
        }
        return stopped() || is("OutcomeUnknownException") ? stages : stages.subList(0, stages.size() - 1);
    }
}
