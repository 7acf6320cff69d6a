package io.github.camelserial.server.bridge;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * Puts the messages of one MQTT connection back into the order in which the broker has numbered them. Artemis 2.57 now and
 * then sends packet 45 a few milliseconds ahead of packet 44, and a sign would end on the older text.
 *
 * <p>MQTT does not promise consecutive ids. So a message waits only for an id that the connection has not had yet, and only
 * for {@link #PATIENCE}. A broker that uses its lowest free id never skips such a one. Redeliveries do not wait, since that
 * broker's may have any ids. Used on the connection's event loop.
 */
final class PacketOrder {

    static final Duration PATIENCE = Duration.ofMillis(250);

    private static final int IDS = 1 << 16;

    private final Consumer<Runnable> afterPatience;
    private final List<Packet> waiting = new ArrayList<>();
    private final BitSet had = new BitSet();

    private static final class Packet {
        final int id;
        final boolean again;
        final Runnable taking;
        boolean overdue;

        Packet(int id, boolean again, Runnable taking) {
            this.id = id;
            this.again = again;
            this.taking = taking;
        }

        boolean hasOvertaken(Packet later) {
            return !again && later.id > 0 && id > later.id && id - later.id <= Subscription.WINDOW;
        }
    }

    PacketOrder(Consumer<Runnable> afterPatience) {
        this.afterPatience = afterPatience;
    }

    /** Runs {@code taking} in the message's turn. The id is below 1 for QoS 0, and {@code again} is the DUP flag. */
    void arrived(int id, boolean again, Runnable taking) {
        Packet packet = new Packet(id, again, taking);
        int place = 0;
        while (place < waiting.size() && !waiting.get(place).hasOvertaken(packet)) {
            place++;
        }
        waiting.add(place, packet);
        if (!isDue(packet)) {
            afterPatience.accept(() -> {
                packet.overdue = true;
                release();
            });
        }
        release();
    }

    int size() {
        return waiting.size();
    }

    /** The connection has ended. The broker delivers again what still waits. */
    void clear() {
        waiting.clear();
        had.clear();
    }

    private boolean isDue(Packet packet) {
        return packet.again || packet.id <= 1 || packet.overdue || had.get(packet.id - 1);
    }

    private void release() {
        while (!waiting.isEmpty() && isDue(waiting.get(0))) {
            Packet packet = waiting.remove(0);
            if (packet.id > 0) {
                had.set(packet.id);
                // The count starts over after 65,535.
                had.clear((packet.id + IDS / 2) % IDS);
            }
            packet.taking.run();
        }
    }
}
