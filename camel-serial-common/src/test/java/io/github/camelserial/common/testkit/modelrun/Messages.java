package io.github.camelserial.common.testkit.modelrun;

import java.util.List;
import java.util.Random;

/** A source of random messages for one kind of device, whose reference has states of type {@code S}. */
public interface Messages<S> {
    /** The endpoints that messages go to besides the devices' own. */
    List<String> broadcastUris();

    /** Blanks for every place that a run uses. The driver leaves a place alone until something is wanted there. */
    List<Message<S>> opening();

    /** A message that is sent at that time, in milliseconds. */
    Message<S> next(long now);

    /** Whether the message means the same with {@code waitFor=queued}. */
    default boolean mayQueue(Message<S> message) {
        return true;
    }

    /** A time until a deadline. The clock moves in whole minutes, so it never stands right on one. */
    static long span(Random random) {
        return 30_000 + 60_000L * random.nextInt(6);
    }
}
