package io.github.camelserial.common.port;

import com.fazecast.jSerialComm.SerialPort;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Holds back jSerialComm's shutdown hook, which closes every port at once, while Camel's own hook still sends the
 * messages that are under way.
 */
final class ExitGrace {
    /** Short, because a program that never closes its port waits this long to exit. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static final AtomicInteger OPEN = new AtomicInteger();

    static {
        SerialPort.addShutdownHook(new Thread(ExitGrace::awaitClosed, "serial-port-exit"));
    }

    private ExitGrace() {}

    static void opened() {
        OPEN.incrementAndGet();
    }

    static void closed() {
        OPEN.decrementAndGet();
    }

    private static void awaitClosed() {
        long start = System.nanoTime();
        while (OPEN.get() > 0 && System.nanoTime() - start < GRACE_NANOS) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }
}
