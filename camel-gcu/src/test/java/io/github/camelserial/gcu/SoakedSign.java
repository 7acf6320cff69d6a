package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.ReadInputs;
import io.github.camelserial.gcu.protocol.RemoveLine;
import io.github.camelserial.gcu.protocol.SetBroadcastCounter;
import io.github.camelserial.gcu.protocol.SignError;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;

/** Sends one sign random messages, a round at a time, and judges what became of them. */
final class SoakedSign {
    private final WatchedSign watched;
    private final AsyncProducer producer;
    private final Random random;
    private final List<Message> round = new ArrayList<>();
    private final List<String> rows = new ArrayList<>();
    private final AtomicInteger completions = new AtomicInteger();
    private int sent;
    private int reports;

    /** {@code proof} matches the telegrams that only this message of its round can cause. */
    private record Message(Object body, Predicate<GcuCommand> proof, CompletableFuture<Exchange> done) {}

    SoakedSign(WatchedSign watched, AsyncProducer producer, long seed) {
        this.watched = watched;
        this.producer = producer;
        random = new Random(seed);
    }

    void sendOne() {
        sent++;
        if (random.nextInt(20) == 0) {
            reports++;
            watched.sign.report(new SignError(reports & 0xFF, (reports >> 8) & 0xFF));
        }
        // Line commands go to pages without statements, which tells them from those that the driver chooses.
        int page = 1 + round.size();
        switch (random.nextInt(12)) {
            case 0 -> command(new InsertLine(page, random.nextInt(8)));
            case 1 -> command(new RemoveLine(page, random.nextInt(8)));
            case 2 -> command(new SetBroadcastCounter(sent & 0xFF));
            case 3 -> command(new ReadInputs());
            default -> statement();
        }
    }

    private void command(GcuCommand command) {
        send(command, command::equals);
    }

    private void statement() {
        String mark = "<" + sent + ">";
        if (rows.size() > 5 || (!rows.isEmpty() && random.nextBoolean())) {
            rows.remove(random.nextInt(rows.size()));
        }
        rows.add(random.nextInt(rows.size() + 1), "Destination " + mark);
        send(String.join("\n", rows), command -> command.payload().toLatin1().contains(mark));
    }

    private void send(Object body, Predicate<GcuCommand> proof) {
        Exchange exchange = producer.getEndpoint().createExchange();
        exchange.getIn().setBody(body);
        CompletableFuture<Exchange> done = new CompletableFuture<>();
        round.add(new Message(body, proof, done));
        producer.process(exchange, sync -> {
            completions.incrementAndGet();
            done.complete(exchange);
        });
    }

    /** Waits for the round's exchanges, checks them against what the sign did, and returns how each ended. */
    List<String> endRound() throws Exception {
        List<String> endings = new ArrayList<>();
        for (Message message : round) {
            Exchange exchange = message.done().get(1, TimeUnit.MINUTES);
            Exception failure = exchange.getException();
            endings.add(
                    failure == null
                            ? exchange.getMessage().getHeader(GcuConstants.OUTCOME, String.class)
                            : failure.getClass().getSimpleName());
            if (failure != null) {
                assertThat(failure).isInstanceOf(SerialBusException.class);
            }
        }
        List<GcuCommand> applied = List.copyOf(watched.applied);
        watched.applied.clear();
        for (int i = 0; i < round.size(); i++) {
            Message message = round.get(i);
            long times = applied.stream().filter(message.proof()).count();
            if (endings.get(i).equals("ACKNOWLEDGED")) {
                assertThat(times)
                        .as("times that acknowledged %s was applied", message.body())
                        .isPositive();
            }
            if (message.body() instanceof GcuCommand command && !command.repeatable()) {
                assertThat(times).as("times that %s was applied", command).isLessThan(2);
            }
        }
        round.clear();
        return endings;
    }

    /** What must come true once the faults have stopped. */
    void assertSettled() {
        assertThat(String.join("\n", watched.sign.shown()).stripTrailing())
                .as(watched.sign.name())
                .isEqualTo(String.join("\n", rows));
        assertThat(completions).as("completed exchanges").hasValue(sent);
        assertThat(watched.acknowledged.stream().filter(report -> !watched.consumed.contains(report)))
                .as("acknowledged reports that no route got")
                .isEmpty();
    }
}
