package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.common.frame.SearchingFraming;
import io.github.camelserial.common.text.CharacterSet;

/** Names a display's traffic. Each frame shows which way it went. */
@Internal
public final class GtdDissector implements Dissector<Dissector.Meaning> {
    private final GtdFraming commands;

    public GtdDissector(CharacterSet characters) {
        commands = new GtdFraming(characters);
    }

    @Override
    public Framing<Meaning> framing(boolean fromHost) {
        return new SearchingFraming<>(
                this::scan,
                (frame, atItsEnd) -> frame.content() instanceof GtdCommand command
                        ? commands.countsInDamage(command, atItsEnd)
                        : atItsEnd);
    }

    @Override
    public Meaning explain(Meaning frame, boolean fromHost) {
        return frame;
    }

    private Scan<Meaning> scan(Bytes input) {
        if (input.startsWith(Gtd.ACK)) {
            return Scan.found(1, new Meaning(false, null, "ack", null));
        }
        return commands.scan(input).map((length, command) -> Meaning.of(true, null, command));
    }
}
