package io.github.camelserial.server.bridge;

import java.util.concurrent.atomic.AtomicBoolean;

/** Tells a message that its device has had from a new one, as well as the broker's ids allow. */
interface Redelivery {

    /** The broker says that this is the first delivery, so an id that is known was another message's. */
    Redelivery NONE = idIsKnown -> Verdict.NEW;

    /** The id is the same in each delivery. */
    Redelivery BY_ID = idIsKnown -> idIsKnown ? Verdict.REPEAT : Verdict.NEW;

    /** It was delivered before, and has no id. */
    Redelivery WITHOUT_ID = idIsKnown -> Verdict.UNSURE;

    enum Verdict {
        NEW,
        REPEAT,
        /** It is taken if it may be carried out twice, and else given up. */
        UNSURE
    }

    /** Called on the bus's thread, in the order of arrival. */
    Verdict judge(boolean idIsKnown);

    /**
     * For the messages that an MQTT broker delivers again with packet ids from 1 on. Those may be the original ids, but
     * RabbitMQ counts anew on each connection. So they are trusted only for as long as each is known.
     */
    static Redelivery perhapsRenumbered() {
        AtomicBoolean allKnown = new AtomicBoolean(true);
        return idIsKnown -> {
            allKnown.compareAndSet(true, idIsKnown);
            return allKnown.get() ? Verdict.REPEAT : Verdict.UNSURE;
        };
    }
}
