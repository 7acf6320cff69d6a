package io.github.camelserial.common.testkit.modelrun;

import java.util.List;
import java.util.Set;

/**
 * How an exchange ended.
 *
 * @param name the outcome, or the simple name of the exception
 * @param failure null after an outcome
 */
public record Ending(String name, Exception failure) {
    private static final Set<String> STOPPED = Set.of("BusStoppedException", "RejectedExecutionException");
    private static final Set<String> OF_THE_LINE = Set.of(
            "DeviceTimeoutException",
            "DeviceRefusedException",
            "OutcomeUnknownException",
            "DeviceOfflineException",
            "PortUnavailableException",
            "UnexpectedEchoException");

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
