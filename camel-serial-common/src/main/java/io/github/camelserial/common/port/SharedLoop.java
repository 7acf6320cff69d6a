package io.github.camelserial.common.port;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The one thread that serves all network ports. It lives only while one of them is open. */
final class SharedLoop {
    private static @Nullable EventLoopGroup group;
    private static int users;

    private SharedLoop() {}

    static synchronized EventLoopGroup acquire() {
        if (group == null) {
            // Netty 4.2 deprecates this class, but 4.1 lacks its successor. One thread outruns hundreds of wires.
            group = new NioEventLoopGroup(1, new DefaultThreadFactory("serial-port-network", true));
        }
        users++;
        return group;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The caller may be the loop itself, which cannot await its own end.
    static synchronized void release() {
        if (--users == 0 && group != null) {
            group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
            group = null;
        }
    }
}
