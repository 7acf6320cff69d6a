package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.gcu.protocol.CopyPage;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Date;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlinesTest extends SignsTestSupport {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    static Stream<Object> minutes() {
        return Stream.of(MINUTE, 60_000, "60000", "1m", "60s", "PT1M", " 0m60s ");
    }

    @ParameterizedTest
    @MethodSource("minutes")
    void aHeaderGivesOneTextItsValidity(Object minute) {
        exchange(ONE + "&fallbackText=over", "train", GcuConstants.VALID_FOR, minute);

        pass(MINUTE.minusMillis(1));
        assertThat(state(ONE).text()).isEqualTo("train");
        pass(Duration.ofMillis(1));
        awaitShown(one, "over");
    }

    @ParameterizedTest
    @CsvSource({
        "CamelGcuValidFor,soon",
        "CamelGcuValidFor,0",
        "CamelGcuValidFor,-5",
        "CamelGcuValidFor,400d",
        "CamelGcuValidFor,''",
        "CamelGcuExpires,soon",
        "CamelGcuExpires,2030-01-31T12:00:00",
        "CamelGcuExpires,1896091200",
        "CamelGcuExpires,-1"
    })
    void aHeaderThatIsNoTimeIsNamed(String header, String value) {
        assertThat(exchange(ONE, "train", header, value).getException())
                .isInstanceOf(InvalidMessageException.class)
                .hasMessageContaining(header);
        assertThat(state(ONE).text()).isEmpty();
    }

    static Stream<Object> instants() {
        Instant then = Instant.parse("2030-01-31T12:01:00Z");
        return Stream.of(
                then,
                Date.from(then),
                then.toEpochMilli(),
                then.atZone(ZoneId.of("Europe/Berlin")),
                "2030-01-31T13:01:00+01:00");
    }

    @ParameterizedTest
    @MethodSource("instants")
    void aTextThatTheSignHasNotHadInTimeIsNeverShown(Object expires) {
        one.powerOff();
        List<GcuCommand> seen = watch(one);
        exchange(ONE + "&fallbackText=over&waitFor=accepted", "train", GcuConstants.EXPIRES, expires);

        pass(MINUTE.minusMillis(1));
        assertThat(state(ONE).text()).isEqualTo("train");
        pass(Duration.ofMillis(1));
        one.powerOn();

        awaitShown(one, "over");
        assertThat(seen).doesNotContain(new Text(0, 0, "train"));
    }

    @Test
    void aTextThatTheSignHasHadOutlastsItsExpiryButACoveredOneDoesNot() {
        send(TWO + "&layer=1", "cover");
        exchange(ONE, "train", GcuConstants.EXPIRES, now.plus(MINUTE));
        exchange(TWO, "train", GcuConstants.EXPIRES, now.plus(MINUTE));

        pass(MINUTE);
        one.powerCycle();
        send(TWO + "&layer=1", "");

        awaitShown(one, "train");
        assertThat(shown(two)).isEmpty();
        assertThat(exchange(ONE, "late", GcuConstants.EXPIRES, now).getMessage().getHeader(GcuConstants.OUTCOME))
                .isEqualTo("SUPERSEDED");
        awaitShown(one, "");
    }

    @Test
    void aDeadlineMovesAndIsCopiedWithItsRow() {
        send(ONE + "&validFor=1m", "12:05 Harbour");
        send(ONE, List.of(new InsertLine(0, 0), new Text(0, 0, "NOTICE"), new CopyPage(0, 1)));

        pass(MINUTE);

        awaitShown(one, "NOTICE");
        await().untilAsserted(() -> assertThat(one.page(1)).startsWith("NOTICE", ""));
    }

    @Test
    void theFallbackComesAfterARouteIsRestartedOrReloaded() throws Exception {
        RouteBuilder route = new RouteBuilder() {
            @Override
            public void configure() {
                from("direct:in").routeId("sign").to(ONE + "&validFor=1m&fallbackText=over");
            }
        };
        context.addRoutes(route);
        template.sendBody("direct:in", "train");
        context.getRouteController().stopRoute("sign");
        context.getRouteController().startRoute("sign");
        pass(MINUTE);
        awaitShown(one, "over");

        template.sendBody("direct:in", "next train");
        context.getRouteController().stopRoute("sign");
        context.removeRoute("sign");
        pass(MINUTE);
        RouteBuilder.addRoutes(context, other -> other.from("direct:in").to(TWO));
        awaitShown(one, "over");
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void aTextOutlivesItsProducerUntilTheRouteStops(int cacheSize) throws Exception {
        RouteBuilder.addRoutes(
                context, route -> route.from("direct:in").routeId("any").toD("${header.to}", cacheSize));
        for (String uri : List.of(ONE, TWO, ONE)) {
            template.sendBodyAndHeader("direct:in", "train", "to", uri + "&validFor=1m&fallbackText=over");
        }
        IntStream.range(0, 20).forEach(i -> template.sendBodyAndHeader("direct:in", "", "to", "mock:other" + i));

        pass(MINUTE);

        awaitShown(one, "over");
        awaitShown(two, "over");
        context.getRouteController().stopRoute("any");
        await().until(() ->
                SerialBusComponent.of(context).bus("bus1").status().line().state() == Status.State.UNUSED);
    }

    @Test
    void validityCountsFromThePublicationUnlessThatLiesAhead() {
        exchange(ONE + "&validFor=1m&fallbackText=over", "waited", GcuConstants.PUBLISHED, now.minusSeconds(50));
        exchange(TWO + "&validFor=1m&fallbackText=over", "early", GcuConstants.PUBLISHED, now.plusSeconds(50));
        pass(Duration.ofSeconds(10));
        awaitShown(one, "over");
        assertThat(state(TWO).text()).isEqualTo("early");
        pass(Duration.ofSeconds(50));
        awaitShown(two, "over");
    }
}
