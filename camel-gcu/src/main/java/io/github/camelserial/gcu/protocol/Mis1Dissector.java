package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.frame.Framing;

/**
 * Names the traffic of the {@code mis1} link.
 *
 * @param grouped whether the host's telegrams start with a group byte
 */
@Internal
public record Mis1Dissector(boolean grouped) implements Dissector<Mis1Frame> {

    @Override
    public Framing<Mis1Frame> framing(boolean fromHost) {
        return Mis1.FRAMING;
    }

    @Override
    public Meaning explain(Mis1Frame frame, boolean fromHost) {
        if (frame instanceof Mis1Frame.Telegram telegram) {
            return Meaning.of(true, telegram.address(), GcuDecoder.command(telegram.payload(), grouped));
        } else if (frame instanceof Mis1Frame.Poll poll) {
            return new Meaning(true, poll.address(), "poll", null);
        } else if (frame instanceof Mis1Frame.Report report) {
            return Meaning.of(false, null, GcuDecoder.event(report.payload()));
        }
        return frame instanceof Mis1Frame.Ack
                ? new Meaning(fromHost, null, "ack", null)
                : new Meaning(false, null, "nak", null);
    }
}
