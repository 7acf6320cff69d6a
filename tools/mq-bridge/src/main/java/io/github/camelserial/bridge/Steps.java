package io.github.camelserial.bridge;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.AsyncProcessorSupport;

/** Steps of a route that hold no thread while they wait. */
final class Steps {

    private Steps() {}

    /** Goes on, or fails, when the stage does. */
    static Processor awaiting(Function<Exchange, CompletionStage<?>> start) {
        return new AsyncProcessorSupport() {
            @Override
            @SuppressWarnings("FutureReturnValueIgnored")
            public boolean process(Exchange exchange, AsyncCallback callback) {
                CompletableFuture<?> stage;
                try {
                    stage = start.apply(exchange).toCompletableFuture();
                } catch (RuntimeException e) {
                    stage = CompletableFuture.failedFuture(e);
                }
                boolean done = stage.isDone();
                stage.whenComplete((result, failure) -> {
                    exchange.setException(failure);
                    callback.done(done);
                });
                return done;
            }
        };
    }
}
