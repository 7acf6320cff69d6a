package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.gcu.protocol.Mis1;

/**
 * Carries payloads to signs and back: addressing, framing, checks and acknowledgements. The manual leaves this layer
 * open, so a bean of this type can be plugged in with {@code link=#bean}.
 */
public interface GcuLink {

    /** What signs on this link use, unless the bus states otherwise. */
    LineSettings lineSettings();

    /** Makes the link's state for one sign, or for the broadcast. It must not touch the line. */
    Channel open(Peer peer);

    /** The lowest address. */
    default int firstAddress() {
        return 0;
    }

    /** The highest address. */
    default int lastAddress() {
        return Mis1.LAST_ADDRESS;
    }

    /** Whether a sign confirms telegrams and polls, so that its silence means that it is gone. */
    default boolean confirms() {
        return true;
    }

    /** Whether the line holds one sign, which needs no address and speaks without being polled. */
    default boolean isPointToPoint() {
        return false;
    }

    /** Refuses, with an {@link IllegalArgumentException}, a broadcast that cannot be sent with these settings. */
    default void checkBroadcast(Settings settings) {
        throw new IllegalArgumentException("link " + this + " has no broadcast");
    }

    /** The driver's side of a {@link Channel}. */
    interface Peer {
        /** The sign, which may be the broadcast. */
        DeviceId id();

        /** Takes a telegram from the sign. Call it before acknowledging, so that nothing acknowledged is lost. */
        void received(Bytes payload);

        /** Has {@link Channel#fetch} called soon, for a sign that has asked to speak. */
        void wantsToSpeak();
    }

    /** The conversations with one sign. They run on the bus's thread, and each makes one attempt. */
    interface Channel {
        /**
         * Delivers a payload.
         *
         * @return {@link Outcome#ACKNOWLEDGED}, or {@link Outcome#SENT} if no answer is due
         * @throws DeviceRefusedException if the sign says no
         */
        Outcome send(Line line, Bytes payload);

        /** Passes the sign's oldest waiting telegram to {@link Peer#received}, and returns whether it had one. */
        boolean fetch(Line line);

        /** Sees all bytes that arrive, for links on which a sign speaks without being polled. */
        default void overhear(Bytes bytes) {}

        /** The port has been opened anew, so what is overheard from now on continues nothing. */
        default void reconnected() {}
    }
}
