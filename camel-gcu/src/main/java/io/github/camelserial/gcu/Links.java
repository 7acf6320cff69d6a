package io.github.camelserial.gcu;

import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.gcu.driver.DinLink;
import io.github.camelserial.gcu.driver.GcuLink;
import io.github.camelserial.gcu.driver.GcuSettings;
import io.github.camelserial.gcu.driver.Mis1Link;
import io.github.camelserial.gcu.protocol.Din;
import io.github.camelserial.gcu.protocol.DinDissector;
import io.github.camelserial.gcu.protocol.Mis1Dissector;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The links that the option {@code link} can name, each with its simulated counterpart. */
final class Links {
    private Links() {}

    /** The link for a name or a bean. */
    static GcuLink of(Object option) {
        if (option instanceof GcuLink own) {
            return own;
        } else if (!(option instanceof String)) {
            throw new IllegalArgumentException(
                    "link names a " + option.getClass().getName() + ", which is no " + GcuLink.class.getName());
        }
        String name = option.toString();
        return switch (name) {
            case "mis1" -> new Mis1Link();
            case "din-a" -> new DinLink(Din.A);
            case "din-c" -> new DinLink(Din.C);
            case "din-d" -> new DinLink(Din.D);
            case "seab1n" ->
                throw new IllegalArgumentException("link=seab1n cannot be offered, because its frame"
                        + " layout is not public. If you have it, implement GcuLink and use link=#bean");
            default -> throw Names.unknown("link", name, List.of("mis1", "din-a", "din-c", "din-d", "#bean"));
        };
    }

    static Dissector<?> dissect(GcuLink link, boolean grouped) {
        if (link instanceof Mis1Link) {
            return new Mis1Dissector(grouped);
        } else if (link instanceof DinLink din) {
            return new DinDissector(din.procedure(), grouped);
        }
        throw new IllegalArgumentException("the frames of a link of your own cannot be decoded");
    }

    /** A sign on that link, which suits the settings. */
    static SimulatedSign simulateSign(GcuLink link, int address, Settings settings) {
        Integer lines = Objects.requireNonNullElse(settings.find(GcuSettings.LINES), SimulatedSign.DEFAULT_LINES);
        boolean answers = !Boolean.FALSE.equals(settings.find(GcuSettings.ACKNOWLEDGE));
        SimulatedSign sign = new SimulatedSign(
                address,
                Objects.requireNonNullElse(settings.find(GcuSettings.SIMULATED_LINES), lines),
                Objects.requireNonNullElse(settings.find(GcuSettings.WIDTH), SimulatedSign.DEFAULT_WIDTH),
                simulate(link, settings.find(GcuSettings.BROADCAST_ADDRESS), answers));
        Optional.ofNullable(settings.find(GcuSettings.GROUP)).ifPresent(sign::expectGroup);
        Optional.ofNullable(settings.find(GcuSettings.FONT)).ifPresent(sign::setFont);
        return sign;
    }

    /** The sign's side of the link. */
    static SignLink simulate(GcuLink link, @Nullable Integer broadcastAddress, boolean answers) {
        if (link instanceof Mis1Link) {
            return new Mis1SignLink(broadcastAddress, answers);
        } else if (link instanceof DinLink din) {
            return SignLink.din(din.procedure());
        }
        throw new IllegalArgumentException("a link of your own has no simulator: add a SimulatedSign with your SignLink"
                + " to the bus's SimulatedWire before the route starts");
    }
}
