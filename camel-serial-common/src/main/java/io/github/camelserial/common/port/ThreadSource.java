package io.github.camelserial.common.port;

import io.github.camelserial.common.api.Internal;

/** Makes the threads of a bus and its port. */
@Internal
@FunctionalInterface
public interface ThreadSource {
    /** For a bus or a port that is used without Camel. */
    ThreadSource PLAIN = (name, work) -> new Thread(work, name);

    /** A thread that is not started. */
    Thread newThread(String name, Runnable work);

    /** One that does not keep the JVM alive, as a port that is stuck would for ever. */
    default Thread daemon(String name, Runnable work) {
        Thread thread = newThread(name, work);
        thread.setDaemon(true);
        return thread;
    }
}
