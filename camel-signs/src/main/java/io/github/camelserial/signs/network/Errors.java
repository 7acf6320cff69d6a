package io.github.camelserial.signs.network;

import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.signs.inventory.SignPlan;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.RuntimeCamelException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is wrong with one sign, by the part that has found it, such as its timetable or one layer. Any thread may use it. */
final class Errors {

    private static final Logger LOG = LoggerFactory.getLogger(Sign.class);

    private final Supplier<SignPlan> plan;
    private final boolean logged;
    private final Map<String, String> byPart = new ConcurrentSkipListMap<>();

    /** {@code logged} has each new error written to the log. */
    Errors(Supplier<SignPlan> plan, boolean logged) {
        this.plan = plan;
        this.logged = logged;
    }

    /** A sign that is away is no error, since its driver keeps the text for it. One that cannot hold the text is. */
    void note(String part, Exchange sent) {
        Exception failure = sent.getException();
        if (failure instanceof InvalidMessageException
                || failure instanceof DeviceRefusedException
                || failure instanceof IllegalArgumentException) {
            String reason = reason(failure);
            String advice = reason.contains("reaches line") ? "; lower its rows, here or in its model" : "";
            put(part, plan.get().locate("", reason + advice));
        } else if (failure == null) {
            clear(part);
        }
    }

    /** Notes a failure that the inventory's {@code key} has led to, and returns whether that is news. */
    boolean put(String part, String key, Exception failure) {
        return put(part, plan.get().locate(key, reason(failure)));
    }

    /** Returns whether that is news. */
    boolean put(String part, String error) {
        boolean news = !error.equals(byPart.put(part, error));
        if (news && logged) {
            LOG.warn("Sign {}: {}", plan.get().id(), Names.printable(error));
        }
        return news;
    }

    void clear(String part) {
        byPart.remove(part);
    }

    boolean has(String part) {
        return byPart.containsKey(part);
    }

    /** The inventory's mistakes and these errors, each on a line; null if there are none. */
    @Nullable
    String text() {
        if (byPart.isEmpty() && plan.get().mistakes().isEmpty()) {
            return null;
        }
        String all = Stream.concat(plan.get().mistakes().stream(), byPart.values().stream())
                .distinct()
                .collect(Collectors.joining("\n"));
        return all.isEmpty() ? null : all;
    }

    /** Camel wraps a cause in exceptions that only repeat it, or quote a URI. */
    private static String reason(Throwable failure) {
        return failure instanceof RuntimeCamelException
                        && failure.getCause() != null
                        && !(failure instanceof SerialBusException)
                ? reason(failure.getCause())
                : String.valueOf(failure.getMessage());
    }
}
