package io.github.camelserial.gcu.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.gcu.protocol.Din;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The sign's side of a link. An instance serves one {@link SimulatedSign}, whose monitor is held during each call. */
public interface SignLink {

    /** The sign's side of a DIN 66348 link. */
    static SignLink din(Din procedure) {
        return procedure == Din.A ? new DinASignLink() : new DinSignLink(procedure);
    }

    /** Takes bytes from the wire, cut anywhere and perhaps meant for another sign. */
    void onBytes(Bytes bytes, Unit sign);

    /** The sign has a new telegram for the host. A link on which it may speak first does so now. */
    default void onTelegramWaiting(Unit sign) {}

    /** Power has returned: forget any conversation under way. */
    default void onPowerUp() {}

    /** What a link needs of its sign. */
    interface Unit {
        int address();

        /** Carries out a host's payload, and returns false if it makes no sense. */
        boolean accept(Bytes payload, boolean broadcast);

        /** The oldest payload that waits for the host, if any. It stays until {@link #delivered()}. */
        @Nullable
        Bytes waiting();

        /** The host has the payload that was waiting. */
        void delivered();

        /** Puts a frame on the wire. */
        void send(Bytes frame);

        /** Runs the action after a delay, unless the power is cut meanwhile. */
        void after(Duration delay, Runnable action);
    }
}
