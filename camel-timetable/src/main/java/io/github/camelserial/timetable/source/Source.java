package io.github.camelserial.timetable.source;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** One file or URL, with all who use it. */
abstract class Source {

    /** What each endpoint and each open board asks for. */
    final Map<Object, Order> orders = new ConcurrentHashMap<>();

    /** Opens a board. A mistake in the order is an {@link IllegalArgumentException}. */
    abstract Board open(Order order, BoardClock clock) throws IOException;

    /** Forgets what an endpoint has asked for. */
    void withdraw(Object endpoint) {
        orders.remove(endpoint);
    }
}
