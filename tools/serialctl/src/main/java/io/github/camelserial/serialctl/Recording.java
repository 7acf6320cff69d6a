package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Traffic;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a capture, in the format of docs/buses.md, or plain hex, in which {@code #} starts a comment. */
final class Recording {
    private static final Pattern HEADER = Pattern.compile("#\\s*camel-serial capture (\\S+)");
    private static final Pattern ENTRY = Pattern.compile("(?:(\\d{4}-\\S+)\\s+)?([<>!])\\s*(.*)");

    private final Traffic<?> traffic;

    Recording(Traffic<?> traffic) {
        this.traffic = traffic;
    }

    void read(InputLines lines) throws IOException {
        try {
            for (String line = lines.next(); line != null; line = lines.next()) {
                read(line);
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("line " + lines.number() + ": " + e.getMessage(), e);
        }
    }

    private void read(String line) {
        Matcher header = HEADER.matcher(line);
        Matcher entry = ENTRY.matcher(line);
        if (header.matches() && !header.group(1).equals("1")) {
            throw new IllegalArgumentException("the capture has format version " + Names.quote(header.group(1))
                    + ", but this release reads only 1");
        } else if (!entry.matches()) {
            traffic.undirected(hex(line));
        } else if (entry.group(2).equals("!")) {
            traffic.remark(entry.group(1), entry.group(3));
        } else {
            traffic.add(entry.group(1), entry.group(2).equals(">"), hex(entry.group(3)));
        }
    }

    private static Bytes hex(String text) {
        return Bytes.hex(text.split("#", -1)[0]);
    }
}
