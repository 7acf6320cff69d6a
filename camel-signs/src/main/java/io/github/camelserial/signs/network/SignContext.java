package io.github.camelserial.signs.network;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.signs.cluster.Turn;
import io.github.camelserial.signs.history.Showing;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.Wiring;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * What all signs of a network share.
 *
 * @param state the folder for what outlives the process, or null
 * @param turn null outside a cluster
 * @param recorder hears what each sign shows, by its id
 * @param delivered hears how each update of a sign's departures has ended
 * @param changed hears that a sign's notices may come to something else
 */
record SignContext(
        CamelContext camel,
        Pace pace,
        @Nullable Path state,
        @Nullable Turn turn,
        BiConsumer<String, Showing> recorder,
        BiConsumer<SignPlan, Exchange> delivered,
        Consumer<Sign> changed) {
    void addBus(Wiring wiring) {
        SerialBusComponent buses = SerialBusComponent.of(camel);
        buses.addBus(wiring.bus(), wiring.port(turn != null && turn.hasDatabase() ? null : state));
        if (turn != null) {
            buses.lend(wiring.bus(), turn);
        }
    }
}
