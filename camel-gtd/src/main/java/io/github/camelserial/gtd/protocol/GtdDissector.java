package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Scan;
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
        return this::scan;
    }

    @Override
    public Meaning explain(Meaning frame, boolean fromHost) {
        return frame;
    }

    private Scan<Meaning> scan(Bytes input) {
        if (input.startsWith(Gtd.ACK)) {
            return Scan.found(1, new Meaning(false, null, "ack", null));
        }
        Scan<GtdCommand> scan = commands.scan(input);
        if (scan instanceof Scan.Found<GtdCommand> found) {
            return Scan.found(found.length(), Meaning.of(true, null, found.frame()));
        } else if (scan instanceof Scan.Corrupt<GtdCommand> corrupt) {
            return Scan.corrupt(corrupt.length(), corrupt.reason());
        }
        return scan instanceof Scan.Noise<GtdCommand> noise ? Scan.noise(noise.length()) : Scan.incomplete();
    }
}
