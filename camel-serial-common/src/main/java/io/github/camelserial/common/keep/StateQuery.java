package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.TrackedTask;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.ReadState;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** A question that is answered from memory, so that it waits for no queue and no port. */
record StateQuery(Supplier<DeviceState> state) implements TrackedTask {
    @Override
    public String name() {
        return Names.of(ReadState.class);
    }

    @Override
    public CompletableFuture<Result> submit(Supplier<CompletableFuture<Result>> enqueue) {
        return CompletableFuture.completedFuture(answer());
    }

    @Override
    public Result step(Line line) {
        return answer();
    }

    private Result answer() {
        return new Result(Outcome.UNCHANGED, state.get());
    }

    @Override
    public boolean needsRoom() {
        return false;
    }
}
