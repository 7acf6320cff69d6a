package io.github.camelserial.common.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.ReadinessScope;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.scheduler.BusUser;
import io.github.camelserial.common.testkit.CapturedLog;
import io.github.camelserial.common.testkit.DialInFarEnd;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.apache.camel.CamelContextAware;
import org.apache.camel.console.DevConsole;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckHelper;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.util.json.JsonObject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitoringTest extends BusTestSupport {
    private final DefaultCamelContext context = new DefaultCamelContext();
    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();

    @BeforeEach
    void startBus() {
        context.getRegistry().bind("meters", meters);
        context.start();
        SerialBusComponent component = SerialBusComponent.of(context);
        component.addBus("watched", "sim:");
        component.simulation("watched").add(one);
        bus = component.resolve("watched");
        lease = join(new BusUser(
                "toy:watched", "toy", Toy.LINE, false, Settings.NONE.with(Setting.TIMEOUT, Duration.ofSeconds(1))));
        say(1, "a").join();
    }

    @AfterEach
    void stopContext() {
        context.stop();
    }

    @Test
    void countsARepeatInTheSnapshotAndTheMeters() {
        one.answerNextWith();
        say(1, "b").join();
        assertThat(bus.status().line().statistics())
                .extracting(Statistics::bytesSent, Statistics::answers, Statistics::retries, Statistics::timeouts)
                .containsExactly(15L, 2L, 1L, 1L);
        assertThat(meters.get("serialbus.device.retries")
                        .tag("device", "toy 1")
                        .functionCounter()
                        .count())
                .isEqualTo(1);
        context.stop();
        assertThat(meters.getMeters()).isEmpty();
    }

    @Test
    void theDeveloperConsoleTellsOfAnOutageAndKeepsItsError() {
        DevConsole console = PluginHelper.getDevConsoleResolver(context).resolveDevConsole("serialbus");
        CamelContextAware.trySetCamelContext(console, context);
        assertThat((String) console.call(DevConsole.MediaType.TEXT))
                .contains("Bus watched (sim:): UP", "toy 1 on bus watched: UP")
                .doesNotContain("error");

        Instant before = Instant.now();
        one.powerOff();
        failure(say(1, "b"));
        JsonObject device = ((JsonObject) console.call(DevConsole.MediaType.JSON))
                .<List<JsonObject>>getCollection("devices")
                .get(0);
        Instant since = Instant.parse(device.<JsonObject>getMap("outage").getString("time"));
        assertThat(since).isBetween(before, Instant.now());
        assertThat(device.toJson()).contains("\"state\":\"down\"", "no answer within");

        bus.probeNow(id -> true);
        failure(say(1, "c"));
        assertThat(bus.reports().get(0).outage().time()).isEqualTo(since);

        one.powerOn();
        bus.probeNow(id -> true);
        await().until(() -> bus.reports().get(0).outage() == null);
        assertThat((String) console.call(DevConsole.MediaType.TEXT))
                .contains("toy 1 on bus watched: UP", "Last error at");
        assertThat((String) console.call(DevConsole.MediaType.TEXT, Map.of("filter", "other*")))
                .isEmpty();
        assertThat((String) console.call(DevConsole.MediaType.TEXT, Map.of("limit", "0")))
                .contains("1 more devices");
    }

    @Test
    void jmxResetsOnlyItsOwnView() throws Exception {
        MBeanServer server =
                context.getManagementStrategy().getManagementAgent().getMBeanServer();
        ObjectName name = new ObjectName(
                "org.apache.camel:context=" + context.getManagementName() + ",type=serialbus,name=\"watched:toy:1\"");
        assertThat(server.getAttribute(name, "Answers")).isEqualTo(1L);
        server.invoke(name, "resetStatistics", null, null);
        assertThat(server.getAttribute(name, "Answers")).isEqualTo(0L);
        assertThat(bus.status().line().statistics().answers()).isEqualTo(1);
    }

    @Test
    void anOutageFailsOnlyReadinessAndLogsOneLineAtEachEnd() {
        CapturedLog log = new CapturedLog();
        try (log) {
            one.powerOff();
            failure(say(1, "b"));
            failure(say(1, "c"));
            assertThat(down(HealthCheckHelper.invokeReadiness(context, "full")))
                    .containsExactly("serialbus:watched:toy:1");
            assertThat(down(HealthCheckHelper.invokeLiveness(context, "full"))).isEmpty();
            one.powerOn();
            bus.probeNow(id -> true);
            await().until(() ->
                    down(HealthCheckHelper.invokeReadiness(context, "full")).isEmpty());
        }
        assertThat(log.lines().stream().filter(line -> line.contains("watched")))
                .satisfiesExactly(
                        line -> assertThat(line).contains("is offline"),
                        line -> assertThat(line).contains("is online again"));
    }

    @ParameterizedTest
    @CsvSource({"DEVICES,true,true", "PORTS,false,true", "NONE,false,false"})
    void theOptionSaysWhichOutagesFailReadiness(ReadinessScope scope, boolean device, boolean port) throws Exception {
        SerialBusComponent component = SerialBusComponent.of(context);
        component.setReadiness(scope);
        component.addBus("lost", "tcp://127.0.0.1:" + DialInFarEnd.freePort());
        context.addService(context.getEndpoint("serialbus:lost").createProducer());
        await().until(() -> component.bus("lost").status().line().state() == Status.State.DOWN);
        one.powerOff();
        failure(say(1, "b"));

        List<String> down = down(HealthCheckHelper.invokeReadiness(context, "full"));
        assertThat(down.contains("serialbus:watched:toy:1")).isEqualTo(device);
        assertThat(down.contains("serialbus:lost")).isEqualTo(port);
    }

    @Test
    void showsWaitingMessagesAndThenAnUnusedPort() {
        CompletableFuture<Result> hold = holdTheLine();
        CompletableFuture<Result> waiting = say(1, "b");
        BusStatus busy = await().until(bus::status, status -> status.line().queueDepth() > 1);
        hold.complete(Result.SENT);
        waiting.join();
        assertThat(busy.line()).extracting(Status::state, Status::queueDepth).containsExactly(Status.State.UP, 2);
        assertThat(busy.device(new DeviceId("toy", 1)).queueDepth()).isEqualTo(1);
        lease.close();
        assertThat(bus.status().line().state()).isEqualTo(Status.State.UNUSED);
    }

    private static List<String> down(Collection<HealthCheck.Result> results) {
        return results.stream()
                .filter(result -> result.getState() == HealthCheck.State.DOWN)
                .map(result -> result.getCheck().getId())
                .toList();
    }
}
