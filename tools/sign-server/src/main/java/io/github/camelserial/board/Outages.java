package io.github.camelserial.board;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.Wiring;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.camel.Exchange;

/** Tells once that a sign does not get its departures, and once that it does again. */
final class Outages implements BiConsumer<SignPlan, Exchange> {

    private final Consumer<String> notes;
    private final Set<String> failing = ConcurrentHashMap.newKeySet();

    Outages(Consumer<String> notes) {
        this.notes = notes;
    }

    /** A covered page is kept and needs no retry, but it never reached the sign, and so cannot end an outage. */
    @Override
    public void accept(SignPlan sign, Exchange update) {
        Wiring wiring = Objects.requireNonNull(sign.wiring());
        String name = "Sign " + Objects.toString(wiring.address(), Names.of(wiring.device()))
                + (wiring.bus().equals(Station.BUS) ? "" : " on " + wiring.bus());
        Exception failure = update.getException();
        if (failure != null && failing.add(sign.id())) {
            notes.accept(name + " is out of date, and will be tried until it answers: "
                    + Failure.of(failure).message());
        } else if (failure == null
                && update.getMessage().getHeader(wiring.device().header("Outcome"), Outcome.class) != Outcome.COVERED
                && failing.remove(sign.id())) {
            notes.accept(name + " is up to date again.");
        }
    }
}
