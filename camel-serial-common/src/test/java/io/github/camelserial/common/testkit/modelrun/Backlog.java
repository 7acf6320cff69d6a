package io.github.camelserial.common.testkit.modelrun;

import io.github.camelserial.common.message.Completed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.camel.Exchange;

/** The steps that the references have yet to take. They take them in order, once each message has come to its end. */
final class Backlog<S> {

    private final List<? extends Subject<S>> subjects;
    private final List<Runnable> steps = new ArrayList<>();
    private final List<CompletableFuture<Ending>> exchanges = new ArrayList<>();
    private final List<CompletableFuture<Ending>> commands = new ArrayList<>();
    private final Map<String, CompletableFuture<Ending>> completions = new ConcurrentHashMap<>();
    private final AtomicInteger endedAgain = new AtomicInteger();
    private final Map<String, Long> endings = new TreeMap<>();
    private int consumerStops;

    Backlog(List<? extends Subject<S>> subjects) {
        this.subjects = subjects;
    }

    /** Returns the end of the message's exchange. */
    CompletableFuture<Ending> send(Sender sender, Message<S> message) {
        CompletableFuture<Ending> completion = new CompletableFuture<>();
        if (message.isQueued()) {
            completions.putIfAbsent(message.id(), completion);
        }
        CompletableFuture<Ending> done = new CompletableFuture<>();
        sender.send(message.uri(), message.options(), message.headers(), message.body(), exchange -> {
            if (!done.complete(endingOf(exchange))) {
                endedAgain.incrementAndGet();
            }
        });
        exchanges.add(done);
        if (message.isCommand()) {
            commands.add(done);
        }
        int stops = consumerStops;
        steps.add(() -> {
            Ending ending = await(done);
            boolean goesOn = message.isQueued() && ending.is("PENDING");
            // An event that comes while its consumer is stopped is lost.
            take(
                    message,
                    !goesOn ? ending : stops == consumerStops ? await(completion) : completion.getNow(Ending.UNSEEN));
        });
        return done;
    }

    /** What passes a message to the application. The callback is told each time that its exchange ends. */
    interface Sender {
        void send(String uri, String options, Map<String, Object> headers, Object body, Consumer<Exchange> done);
    }

    /** Any thread may tell. The consumers of several groups all hear of one broadcast. */
    void completed(Completed event, boolean toAll) {
        CompletableFuture<Ending> completion = completions.get(event.id());
        if (completion != null && !completion.complete(Ending.of(event)) && !toAll) {
            endedAgain.incrementAndGet();
        }
    }

    void consumersStop() {
        consumerStops++;
    }

    void forgotten() {
        steps.add(() -> subjects.forEach(subject -> subject.advance(state -> List.of(subject.blank()))));
    }

    void clockMoved(long now) {
        steps.add(() -> subjects.forEach(subject -> {
            subject.note(() -> "the clock moves to " + now);
            subject.advance(state -> subject.at(state, now));
        }));
    }

    /** Records something that must make no difference to what is shown in the end. */
    void note(List<? extends Subject<S>> affected, String what) {
        steps.add(() -> affected.forEach(subject -> subject.note(() -> what)));
    }

    /** Waits for the exchanges of commands, and returns whether one may still have to take effect behind a queue. */
    boolean awaitCommands() {
        commands.forEach(Backlog::await);
        return !commands.isEmpty() && !completions.isEmpty();
    }

    void awaitExchanges() {
        exchanges.forEach(Backlog::await);
        exchanges.clear();
    }

    /** No message waits any more. */
    void drained() {
        commands.clear();
    }

    /** Brings the references up to date. No message may be waiting. */
    void catchUp() {
        steps.forEach(Runnable::run);
        steps.clear();
        completions.clear();
        if (endedAgain.get() > 0) {
            throw new AssertionError("a message has ended twice");
        }
    }

    Map<String, Long> endings() {
        return endings;
    }

    private void take(Message<S> message, Ending ending) {
        endings.merge((message.isQueued() ? "queued " : "") + ending.name(), 1L, Long::sum);
        for (Subject<S> subject : message.targets()) {
            subject.note(() -> message + " -> " + ending);
            if (!ending.foreseen()) {
                throw new AssertionError(subject.report("the last step must not end like that"), ending.failure());
            }
            subject.advance(state -> message.effect().apply(state, ending));
        }
    }

    private static Ending await(CompletableFuture<Ending> done) {
        return done.completeOnTimeout(new Ending("no end", new IllegalStateException("no end")), 30, TimeUnit.SECONDS)
                .join();
    }

    private static Ending endingOf(Exchange exchange) {
        Exception failure = exchange.getException();
        if (failure != null) {
            return Ending.of(failure);
        }
        return exchange.getMessage().getHeaders().entrySet().stream()
                .filter(header -> header.getKey().endsWith("Outcome"))
                .map(header -> new Ending(header.getValue().toString(), null))
                .findAny()
                .orElseGet(() -> new Ending("no outcome", new IllegalStateException("no outcome")));
    }
}
