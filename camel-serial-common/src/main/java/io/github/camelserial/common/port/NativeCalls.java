package io.github.camelserial.common.port;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;

/**
 * Makes it safe to close a port that other threads use. jSerialComm tests a port's handle and then passes it on, so a
 * close in between has its native code follow a null pointer, which ends the JVM. A lock would not do, since only
 * closing ends a call that blocks.
 */
final class NativeCalls {

    private final Set<Thread> callers = ConcurrentHashMap.newKeySet();
    private volatile boolean ended;

    /** Makes the call, or gives -1 if the port is being closed. */
    int make(IntSupplier call) {
        callers.add(Thread.currentThread());
        try {
            return ended ? -1 : call.getAsInt();
        } finally {
            callers.remove(Thread.currentThread());
        }
    }

    /** Lets no further call begin, and waits until each that is under way is over or has passed its handle on. */
    void end() {
        ended = true;
        while (!callers.stream().allMatch(NativeCalls::isInLibrary)) {
            LockSupport.parkNanos(100_000);
        }
    }

    private static boolean isInLibrary(Thread caller) {
        StackTraceElement[] stack = caller.getStackTrace();
        return stack.length > 0
                && stack[0].isNativeMethod()
                && stack[0].getClassName().startsWith("com.fazecast.");
    }
}
