package io.github.camelserial.common;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.ThreadPoolProfile;
import org.apache.camel.util.concurrent.ThreadPoolRejectedPolicy;

/** Lets an application size a pool by a thread pool profile of the pool's name. */
final class Pools {
    private Pools() {}

    /**
     * A new profile, with the pool size and keep-alive time of the application's if it has one. Queue and rejection are
     * not taken over: a refused task would be lost, or run on the thread of a bus.
     */
    static ThreadPoolProfile profile(CamelContext context, String name, int defaultSize) {
        ThreadPoolProfile stated = Objects.requireNonNullElse(
                context.getExecutorServiceManager().getThreadPoolProfile(name), new ThreadPoolProfile(name));
        int size = Objects.requireNonNullElse(stated.getPoolSize(), defaultSize);
        if (size < 1) {
            throw new IllegalArgumentException(
                    "the thread pool profile " + name + " needs a poolSize of at least 1, but has " + size);
        }
        ThreadPoolProfile profile = new ThreadPoolProfile(name);
        profile.setPoolSize(size);
        profile.setMaxPoolSize(size);
        profile.setKeepAliveTime(Objects.requireNonNullElse(stated.getKeepAliveTime(), 60L));
        profile.setTimeUnit(Objects.requireNonNullElse(stated.getTimeUnit(), TimeUnit.SECONDS));
        profile.setAllowCoreThreadTimeOut(profile.getKeepAliveTime() > 0);
        profile.setRejectedPolicy(ThreadPoolRejectedPolicy.Abort);
        return profile;
    }
}
