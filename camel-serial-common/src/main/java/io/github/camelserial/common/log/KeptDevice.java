package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.model.Moment;
import java.time.Duration;

/** What the bus offers a log, and a driver that looks after its device between messages. Each {@link Device} is one. */
@Internal
public interface KeptDevice extends Device {

    /** Says that the driver keeps a text on the device. Call it from the driver's constructor. */
    void keepText(Display<?> display);

    /** The time by which deadlines count. Any thread may ask. */
    Moment now();

    /** Whether the device answers. Any thread may ask. */
    boolean isOnline();

    /** Whether the device is set aside or its port is down, so that its queued messages wait. */
    boolean isAway();

    /** Whether a consumer has asked for {@link #emitState}, which is dear to work out. */
    boolean isStateWanted();

    /** Like {@link #emit} for a state: it is passed on if it has changed, and to a consumer that starts later. */
    void emitState(Event state);

    /** The device has reported a fault of its own, which becomes its last error. */
    void complained(String fault);

    /** Leaves the device alone for that long. */
    void rest(Duration time);

    /** Says that the device is not expected to answer, so that its silence so far is not held against it. */
    void expectNoAnswer();
}
