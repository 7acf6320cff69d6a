package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.sim.Fault;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.gcu.protocol.SignError;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.camel.AsyncProducer;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Random messages through random faults. The properties soak.messages, soak.signs, soak.buses and soak.seed scale it. */
class SoakTest {
    private static final int MESSAGES = Integer.getInteger("soak.messages", 1500);
    private static final int SIGNS = Integer.getInteger("soak.signs", 4);
    private static final int BUSES = Integer.getInteger("soak.buses", (SIGNS + 1) / 2);
    private static final long SEED = Long.getLong("soak.seed", 1);
    private static final int ROUNDS_BETWEEN_CHECKS = 100;

    /** Adds up to 5% of frames. A late reply comes within the guard time, beyond which nothing is promised. */
    private static final String FAULTS = "lost=0.008,corrupted=0.008,late=0.008,doubled=0.008,split=0.009,noise=0.009,"
            + "lostRequest=0.024,echo=0.024,powerCut=0.0018,dropped=0.0002,delay=7ms,gap=1ms";

    private final Map<String, Long> tally = new ConcurrentSkipListMap<>();

    @Test
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void signsStayRightAndOutcomesStayTrue() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(BUSES);
        try (CamelContext context = new DefaultCamelContext()) {
            context.start();
            List<Callable<Void>> runs = new ArrayList<>();
            for (int bus = 0; bus < BUSES; bus++) {
                runs.add(prepare(context, bus));
            }
            for (Future<Void> run : threads.invokeAll(runs)) {
                run.get();
            }
        } finally {
            threads.shutdownNow();
            System.out.println("Soak with seed " + SEED + ": " + tally);
        }
        assertThat(tally.get("ACKNOWLEDGED")).isGreaterThan(MESSAGES / 10);
        assertThat(tally.get("lost")).isPositive();
    }

    private Callable<Void> prepare(CamelContext context, int bus) throws Exception {
        SerialBusComponent buses = SerialBusComponent.of(context);
        buses.addBus("bus" + bus, "sim:?baudRate=921600");
        SimulatedWire wire = buses.simulation("bus" + bus);
        List<SoakedSign> signs = new ArrayList<>();
        for (int address = bus + 1; address <= SIGNS; address += BUSES) {
            WatchedSign watched = new WatchedSign(address);
            wire.add(watched.sign);
            String uri = "gcu:bus" + bus + "?address=" + address + "&timeout=5ms&guardTime=5ms&pollInterval=20ms";
            RouteBuilder.addRoutes(
                    context,
                    route -> route.from(uri + "&events=error")
                            .process(event -> watched.consumed.add(
                                    event.getIn().getBody(SignError.class).payload())));
            AsyncProducer producer = context.getEndpoint(uri).createAsyncProducer();
            context.addService(producer);
            signs.add(new SoakedSign(watched, producer, SEED * 1000 + address));
        }
        int share = (MESSAGES + BUSES - 1 - bus) / BUSES;
        return () -> {
            soak(wire, signs, share, new Random(SEED * 1000 - bus));
            return null;
        };
    }

    private void soak(SimulatedWire wire, List<SoakedSign> signs, int messages, Random random) throws Exception {
        int left = messages;
        while (left > 0) {
            wire.faults(Faults.parse(FAULTS, random.nextLong()));
            // During an outage messages fail at once, and would be used up without meeting the wire.
            boolean outage = false;
            for (int round = 0; round < ROUNDS_BETWEEN_CHECKS && left > 0 && !outage; round++) {
                for (SoakedSign sign : signs) {
                    for (int burst = 1 + random.nextInt(8); burst > 0 && left > 0; burst--, left--) {
                        sign.sendOne();
                    }
                }
                outage = endRound(signs);
            }
            wire.faults(Faults.NONE);
            await().pollInterval(Duration.ofMillis(outage ? 150 : 10))
                    .atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> signs.forEach(SoakedSign::assertSettled));
        }
        for (Fault fault : Fault.values()) {
            tally.merge(Names.of(fault), wire.injected(fault), Long::sum);
        }
    }

    private boolean endRound(List<SoakedSign> signs) throws Exception {
        boolean outage = false;
        for (SoakedSign sign : signs) {
            for (String ending : sign.endRound()) {
                tally.merge(ending, 1L, Long::sum);
                outage |= ending.equals("PortUnavailableException") || ending.equals("DeviceOfflineException");
            }
        }
        return outage;
    }
}
