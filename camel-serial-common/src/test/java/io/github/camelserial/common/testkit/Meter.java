package io.github.camelserial.common.testkit;

import io.github.camelserial.common.frame.Bytes;

/** Answers each line with the same line, so that an answer shows which request it is for. A line with ? gets none. */
public final class Meter extends BlankDevice {
    private final StringBuilder line = new StringBuilder();

    public Meter() {
        super("meter");
    }

    @Override
    protected void onBytes(Bytes bytes) {
        for (char next : bytes.toLatin1().toCharArray()) {
            line.append(next);
            if (next == '\n') {
                if (line.indexOf("?") < 0) {
                    send(Bytes.ascii(line.toString()));
                }
                line.setLength(0);
            }
        }
    }
}
