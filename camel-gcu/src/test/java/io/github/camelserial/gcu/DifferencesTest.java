package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.gcu.protocol.CurrentText;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.ReadText;
import io.github.camelserial.gcu.protocol.RemoveLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.Test;

class DifferencesTest extends GcuTestSupport {
    private static final String BOARD = SIGN + "&columns=0-23,28-150,154-191:right";

    private static String rows(int... numbers) {
        return IntStream.of(numbers)
                .mapToObj(n -> "S" + n + "\tDestination " + n + "\t12:" + (10 + n))
                .collect(Collectors.joining("\n"));
    }

    private int bytesFor(String text) {
        forgetWritten();
        send(BOARD, text);
        assertThat(String.join("\n", sign.shown()).strip().replaceAll(" +", " "))
                .isEqualTo(text.replaceAll("\t+", " "));
        return written().stream().mapToInt(hex -> Bytes.hex(hex).length()).sum();
    }

    @Test
    void unchangedTextCostsNothingAndAChangedCellOneTelegram() {
        bytesFor(rows(1, 2, 3));

        assertThat(bytesFor(rows(1, 2, 3))).isZero();
        assertThat(send(BOARD, rows(1, 2, 3))).isEqualTo("UNCHANGED");
        bytesFor(rows(1, 2, 3).replace("12:12", "12:40"));
        assertThat(written()).hasSize(1);
        bytesFor(rows(1, 2, 3).replace("12:12", "12:40").replace("Destination 3", ""));
        assertThat(written()).hasSize(1);
    }

    @Test
    void rowsThatMoveAreMovedByTheSign() {
        bytesFor(rows(11, 12, 13, 14, 15, 16, 17, 18));
        int rewrite = bytesFor(rows(1, 2, 3, 4, 5, 6, 7, 8));

        assertThat(bytesFor(rows(2, 3, 4, 5, 6, 7, 8, 9))).isLessThanOrEqualTo(rewrite / 4);
        assertThat(bytesFor(rows(2, 20, 3, 4, 5, 6, 7, 8))).isLessThanOrEqualTo(rewrite / 4);
        assertThat(written().get(0)).startsWith("04 83 02 21");
    }

    @Test
    void randomPagesComeOutRight() {
        Random random = new Random(5);
        List<Integer> numbers = new ArrayList<>(List.of(1));
        for (int round = 0; round < 150; round++) {
            numbers.add(random.nextInt(numbers.size() + 1), random.nextInt(40));
            while (numbers.size() > 12 || (numbers.size() > 1 && random.nextInt(5) < 2)) {
                numbers.remove(random.nextInt(numbers.size()));
            }
            bytesFor(rows(numbers.stream().mapToInt(n -> n).toArray()));
        }
    }

    @Test
    void aMoveThatLosesItsAnswerIsNotRepeated() {
        bytesFor(rows(1, 2, 3, 4));
        List<GcuCommand> moves = new CopyOnWriteArrayList<>();
        sign.observe(command -> {
            if (command instanceof RemoveLine) {
                moves.add(command);
                sign.powerOff();
            }
        });

        Future<Object> sent = template.asyncSendBody(BOARD + "&timeout=20ms&retries=100", rows(2, 3, 4, 5));
        await().until(() -> !sign.isPowered());
        sign.powerOn();

        await().until(sent::isDone);
        await().untilAsserted(() ->
                assertThat(sign.page(0)).map(row -> row.split(" ")[0]).startsWith("S2", "S3", "S4", "S5", ""));
        assertThat(moves).hasSize(1);
    }

    @Test
    void commandsUpdateWhatIsKnown() {
        bytesFor(rows(1, 2));
        send(SIGN, new RemoveLine(0, 0));

        assertThat(bytesFor(rows(2))).isZero();
    }

    @Test
    void theNewestOfAFloodWinsAndCommandsStayBetweenTheirNeighbours() throws Exception {
        AsyncProducer producer = context.getEndpoint(SIGN + "&line=0").createAsyncProducer();
        context.addService(producer);
        List<CompletableFuture<Exchange>> exchanges = new ArrayList<>();
        // Holds the bus up at its first telegram.
        synchronized (sign) {
            for (int i = 0; i < 5000; i++) {
                Exchange exchange = producer.getEndpoint().createExchange();
                exchange.getIn().setBody(i == 2500 ? new ReadText(0, 0, 0, 9) : "n" + i);
                exchanges.add(producer.processAsync(exchange));
            }
        }

        assertThat(exchanges.stream()
                        .map(exchange -> exchange.join().getMessage().getHeader(GcuConstants.OUTCOME))
                        .filter("SUPERSEDED"::equals))
                .hasSizeGreaterThan(4995);
        assertThat(exchanges
                        .get(2500)
                        .join()
                        .getMessage()
                        .getBody(CurrentText.class)
                        .text()
                        .plain())
                .isEqualTo("n2499");
        assertThat(sign.shown()).startsWith("n4999");
    }
}
