package io.github.camelserial.common;

import java.util.concurrent.ExecutorService;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.ThreadPoolProfile;
import org.apache.camel.util.concurrent.ThreadPoolRejectedPolicy;

/** Makes thread pools that Camel manages. */
final class ThreadPools {
    private ThreadPools() {}

    /** At most that many threads, which end when idle. Tasks wait without limit, so that none runs on the caller's. */
    static ExecutorService fixed(CamelContext context, Object owner, String name, int threads) {
        ThreadPoolProfile profile = new ThreadPoolProfile(name);
        profile.setPoolSize(threads);
        profile.setMaxPoolSize(threads);
        profile.setAllowCoreThreadTimeOut(true);
        // Camel would take -1 for no queue at all.
        profile.setMaxQueueSize(Integer.MAX_VALUE);
        profile.setRejectedPolicy(ThreadPoolRejectedPolicy.Abort);
        return context.getExecutorServiceManager().newThreadPool(owner, name, profile);
    }
}
