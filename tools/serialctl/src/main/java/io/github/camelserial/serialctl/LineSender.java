package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.endpoint.BusEndpoint;
import io.github.camelserial.common.endpoint.DisplayEndpoint;
import io.github.camelserial.common.endpoint.KeepingEndpoint;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.ReadState;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Sends a JSON value for each line of the input, and prints the results in the same order. Commands go to the bus
 * ahead of their turn, so that the wire never waits for the tool.
 */
final class LineSender {
    /** Enough to bridge a pause of the process, and few to be left unsent when it is interrupted. */
    private static final int AHEAD = 32;

    private final BusEndpoint endpoint;
    private final Sender sender;
    private final PrintWriter out;

    /** For each line under way, ends once it and all before it are printed. */
    private final Deque<CompletableFuture<Void>> printed = new ArrayDeque<>();

    private final AtomicInteger exitCode = new AtomicInteger();

    LineSender(BusEndpoint endpoint, Sender sender, PrintWriter out) {
        this.endpoint = endpoint;
        this.sender = sender;
        this.out = out;
        endpoint.setBlockWhenFull(true);
    }

    /** A line that fails does not stop the rest; the exit code is that of the worst. */
    int sendAll(JsonLines input) throws IOException, InterruptedException, ExecutionException {
        try {
            while (sendNext(input)) {
                awaitAllBut(AHEAD);
            }
        } finally {
            awaitAllBut(0);
        }
        return exitCode.get();
    }

    private boolean sendNext(JsonLines input) throws IOException, InterruptedException, ExecutionException {
        Object body;
        try {
            JsonLines.Value value = input.next();
            if (value == null) {
                return false;
            }
            body = value.body();
        } catch (IllegalArgumentException e) {
            printInTurn(CompletableFuture.failedFuture(e));
            return true;
        }
        if (!isCommand(body)) {
            awaitAllBut(0);
        }
        printInTurn(sender.sendAhead(body, Map.of()));
        return true;
    }

    /** A text would replace one that waits, and readState would not see the commands that do. */
    private boolean isCommand(@Nullable Object body) {
        return !(endpoint instanceof KeepingEndpoint<?, ?> || endpoint instanceof DisplayEndpoint<?, ?>)
                || (body instanceof Map<?, ?> fields
                        && fields.get("operation") instanceof String operation
                        && !operation.equalsIgnoreCase(Names.of(ReadState.class)));
    }

    private void printInTurn(CompletableFuture<Map<String, Object>> result) {
        CompletableFuture<String> line =
                result.handle((sent, failure) -> Json.write(failure == null ? sent : error(failure)));
        CompletableFuture<Void> before = printed.peekLast();
        printed.add(
                before == null
                        ? line.thenAccept(out::println)
                        : before.thenAcceptBoth(line, (done, text) -> out.println(text)));
    }

    private Map<String, Object> error(Throwable thrown) {
        Failure failure = Failure.of(thrown);
        exitCode.accumulateAndGet(failure.exitCode(), Math::max);
        return Map.of("error", failure.message());
    }

    private void awaitAllBut(int count) throws InterruptedException, ExecutionException {
        while (printed.size() > count) {
            printed.remove().get();
        }
    }
}
