package io.github.camelserial.common.testkit.modelrun;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.Exchange;

/** The steps that the references have yet to take. They take them in order, once each exchange has ended. */
final class Backlog<S> {
    private final List<? extends Subject<S>> subjects;
    private final List<Runnable> steps = new ArrayList<>();
    private final List<CompletableFuture<Ending>> commands = new ArrayList<>();
    private final AtomicInteger endedAgain = new AtomicInteger();
    private final Map<String, Long> endings = new TreeMap<>();

    Backlog(List<? extends Subject<S>> subjects) {
        this.subjects = subjects;
    }

    void send(Application application, Message<S> message) {
        CompletableFuture<Ending> done = new CompletableFuture<>();
        application.send(message.uri(), message.options(), message.headers(), message.body(), exchange -> {
            if (!done.complete(endingOf(exchange))) {
                endedAgain.incrementAndGet();
            }
        });
        if (message.isCommand()) {
            commands.add(done);
        }
        steps.add(() -> take(message, await(done)));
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

    void awaitCommands() {
        commands.forEach(Backlog::await);
        commands.clear();
    }

    /** Waits for every exchange, and brings the references up to date. */
    void catchUp() {
        steps.forEach(Runnable::run);
        steps.clear();
        commands.clear();
        if (endedAgain.get() > 0) {
            throw new AssertionError("an exchange has ended twice");
        }
    }

    Map<String, Long> endings() {
        return endings;
    }

    private void take(Message<S> message, Ending ending) {
        endings.merge(ending.name(), 1L, Long::sum);
        for (Subject<S> subject : message.targets()) {
            subject.note(() -> message + " -> " + ending.name());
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
            return new Ending(failure.getClass().getSimpleName(), failure);
        }
        return exchange.getMessage().getHeaders().entrySet().stream()
                .filter(header -> header.getKey().endsWith("Outcome"))
                .map(header -> new Ending(header.getValue().toString(), null))
                .findAny()
                .orElseGet(() -> new Ending("no outcome", new IllegalStateException("no outcome")));
    }
}
