package io.github.camelserial.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.BlankDevice;
import io.github.camelserial.common.testkit.EveryPortTestSupport;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;

class SerialBusComponentTest extends EveryPortTestSupport {
    private static final String MODBUS =
            "serialbus:bus1?hex=true&checksum=crc16Modbus&framing=lengthField&lengthOffset=2&timeout=2s";

    private final Meter meter = new Meter();

    /** Answers one Modbus request, and keeps all that it hears. */
    private static final class Meter extends BlankDevice {
        private Bytes heard = Bytes.EMPTY;

        Meter() {
            super("meter");
        }

        @Override
        protected void onBytes(Bytes bytes) {
            heard = heard.concat(bytes);
            if (heard.toString().endsWith("01 04 00 00 00 01 31 ca")) {
                say("01 04 02");
                say("ff ff b8 80");
            }
        }

        void say(String hex) {
            send(Bytes.hex(hex));
        }

        synchronized Bytes heard() {
            return heard;
        }
    }

    @Override
    protected List<Meter> devices() {
        return List.of(meter);
    }

    @Override
    protected String busOptions() {
        return "baudRate=115200";
    }

    @Test
    void sendsEveryByteValueUnchanged() {
        Bytes all = Bytes.of(IntStream.range(0, 256).toArray());
        assertThat(send("serialbus:bus1", all.toArray())).isEqualTo("SENT");
        await().until(meter::heard, all::equals);
    }

    @Test
    void talksToAnUnlistedDeviceByOptionsAlone() {
        assertThat(template.requestBody(MODBUS, "01 04 00 00 00 01")).isEqualTo("01 04 02 ff ff");
    }

    @Test
    void aLostAnswerIsNotRepeatedUnlessTheRouteSaysThatIsSafe() {
        String uri = "serialbus:bus1?start=02&end=03&checksum=xor&framing=delimited&timeout=20&guardTime=0";
        assertThat(failure(uri, "AC")).isInstanceOf(OutcomeUnknownException.class);
        assertThat(written()).containsExactly("02 41 43 02 03");
        assertThat(failure(uri + "&repeatable=true&retries=1", "AC")).isInstanceOf(DeviceTimeoutException.class);
        assertThat(written()).hasSize(3);
    }

    @Test
    void emitsPortEventsAndWholeFrames() throws Exception {
        MockEndpoint events = consume("serialbus:bus1?framing=delimited&end=0d0a&json=true");
        awaitPort(true);
        send("serialbus:bus1", "?");
        await().until(() -> !meter.heard().isEmpty());
        meter.say("41");
        meter.say("42 0d 0a");
        await().until(() -> events.getReceivedCounter() == 3);
        assertThat(events.getReceivedExchanges().get(0).getIn().getHeader(SerialBusConstants.EVENT))
                .isEqualTo("portUp");
        assertThat(bodies(events).subList(1, 3))
                .containsExactly(
                        "{\"event\":\"sent\",\"bytes\":\"3f\"}", "{\"event\":\"received\",\"bytes\":\"41 42\"}");
    }

    @Test
    void theRouteNeverRunsOnTheBusThreadAndMayUseTheBusAgain() throws Exception {
        List<String> threads = new CopyOnWriteArrayList<>();
        RouteBuilder.addRoutes(
                context,
                route -> route.from("direct:in").to(MODBUS).process(exchange -> {
                    threads.add(Thread.currentThread().getName());
                    exchange.getMessage().setBody(template.requestBody(MODBUS, "01 04 00 00 00 01"));
                }));
        assertThat(template.requestBody("direct:in", "01 04 00 00 00 01")).isEqualTo("01 04 02 ff ff");
        assertThat(threads).hasSize(1).noneMatch(name -> name.endsWith("serialbus-bus1"));
    }
}
