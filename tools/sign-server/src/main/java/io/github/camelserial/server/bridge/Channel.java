package io.github.camelserial.server.bridge;

import io.github.camelserial.common.text.Typed;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Where at a broker the messages of a bus or a network are.
 *
 * @param name for metrics
 * @param session the name under which the broker keeps them while no node takes them
 * @param filter of their topics, as MQTT writes it
 * @param queue for JMS senders
 * @param heading reads a message of that queue by its properties
 */
record Channel(
        String name, String session, String filter, String queue, Function<UnaryOperator<String>, Heading> heading) {
    static Channel ofBus(String bus) {
        return new Channel(
                bus,
                "mq-bridge-" + bus,
                Heading.ROOT + "/+/" + bus + "/#",
                "bus." + bus,
                property -> new Heading(
                        "bus/" + bus,
                        property.apply("device"),
                        bus,
                        property.apply("address"),
                        property.apply("layer"),
                        isCommand(property),
                        true));
    }

    static Channel ofSigns(String network) {
        return new Channel(
                "network-signs",
                "sign-server-" + network + "-signs",
                Heading.ROOT + "/" + Heading.BY_ID + "/#",
                "network.signs",
                property -> new Heading(
                        "network/signs",
                        Heading.BY_ID,
                        property.apply("id"),
                        "",
                        property.apply("layer"),
                        isCommand(property),
                        true));
    }

    static Channel ofNotices(String network) {
        return new Channel(
                "network-notices",
                "sign-server-" + network + "-notices",
                Heading.NOTICES + "/#",
                "network.notices",
                property -> new Heading("network/notices", Heading.NOTICES, property.apply("id"), "", "", false, true));
    }

    private static boolean isCommand(UnaryOperator<String> property) {
        return Boolean.TRUE.equals(Typed.findTruth(property.apply("command")));
    }
}
