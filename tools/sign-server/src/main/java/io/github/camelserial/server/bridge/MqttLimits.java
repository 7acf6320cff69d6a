package io.github.camelserial.server.bridge;

import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttProperties.MqttPropertyType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a broker states of itself when it accepts a connection.
 *
 * @param window how many publications it takes before it has acknowledged one
 * @param packetSize the most bytes of a publication
 * @param sessionSeconds how long it keeps a session, if that is not for as long as it was asked to; else 0
 */
record MqttLimits(
        boolean version5,
        boolean acknowledges,
        boolean retains,
        int window,
        long packetSize,
        int keepAliveSeconds,
        long sessionSeconds) {

    static final int KEEP_ALIVE_SECONDS = 15;

    /** MQTT 3.1.1 cannot state a window, and Mosquitto drops a client that exceeds this one. */
    private static final int USUAL_WINDOW = 20;

    static MqttLimits of(MqttProperties stated, boolean version5) {
        long session = number(stated, MqttPropertyType.SESSION_EXPIRY_INTERVAL, 0);
        int keepAlive = (int) number(stated, MqttPropertyType.SERVER_KEEP_ALIVE, 0);
        return new MqttLimits(
                version5,
                number(stated, MqttPropertyType.MAXIMUM_QOS, 1) > 0,
                number(stated, MqttPropertyType.RETAIN_AVAILABLE, 1) > 0,
                (int) number(stated, MqttPropertyType.RECEIVE_MAXIMUM, version5 ? 0xFFFF : USUAL_WINDOW),
                number(stated, MqttPropertyType.MAXIMUM_PACKET_SIZE, Integer.MAX_VALUE),
                keepAlive == 0 ? KEEP_ALIVE_SECONDS : Math.min(keepAlive, KEEP_ALIVE_SECONDS),
                session == 0xFFFF_FFFFL ? 0 : session);
    }

    static long number(MqttProperties properties, MqttPropertyType type, long absent) {
        return value(properties, type) instanceof Integer number ? Integer.toUnsignedLong(number) : absent;
    }

    static @Nullable Object value(MqttProperties properties, MqttPropertyType type) {
        MqttProperties.MqttProperty<?> property = properties.getProperty(type.value());
        return property == null ? null : property.value();
    }

    /** What the person who runs the bridge should know of them. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!version5) {
            warnings.add("speaks only MQTT 3.1.1, so messages have no response topic and no expiry");
        }
        if (!acknowledges) {
            warnings.add("has only QoS 0, so a message can be lost on its way to the bridge");
        }
        if (!retains) {
            warnings.add("retains no messages, so a subscriber learns a state only when that changes");
        }
        if (sessionSeconds > 0) {
            warnings.add("keeps a bus's messages for only " + sessionSeconds + " s while no node serves the bus");
        }
        return warnings;
    }
}
