package io.github.camelserial.common.port;

import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.testkit.Threads;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class NativeCallsTest {

    @Test
    void closingWaitsForACallThatHasNotReachedTheLibraryAndLetsNoOtherBegin() {
        NativeCalls calls = new NativeCalls();
        CompletableFuture<Void> begun = new CompletableFuture<>();
        CompletableFuture<Integer> release = new CompletableFuture<>();
        Threads.start(
                "reader",
                () -> calls.make(() -> {
                    begun.complete(null);
                    return release.join();
                }));
        begun.join();

        Thread closer = Threads.start("closer", calls::end);

        await().until(() -> calls.make(() -> 0) == -1);
        await().until(() -> closer.getState() == Thread.State.TIMED_WAITING);
        release.complete(0);
        await().until(() -> !closer.isAlive());
    }
}
