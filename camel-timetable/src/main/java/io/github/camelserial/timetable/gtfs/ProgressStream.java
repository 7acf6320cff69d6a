package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.timetable.model.Notes;
import java.io.FilterInputStream;
import java.io.IOException;

/** Tells how far the reading of a large file has come, at each fifth. Small files are read in silence. */
final class ProgressStream extends FilterInputStream {
    /** Anything smaller is read before a person starts to wonder. */
    private static final long LARGE = 10_000_000;

    private static final int STEPS = 5;

    private final String name;
    private final long size;
    private final Notes notes;
    private long done;
    private long reported = -1;

    ProgressStream(String name, Feed.Content content, Notes notes) {
        super(content.stream());
        this.name = name;
        this.size = content.size();
        this.notes = notes;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        done += Math.max(count, 0);
        if (size >= LARGE && done * STEPS / size > reported) {
            reported = done * STEPS / size;
            notes.info("Reading " + name + " (" + size / 1_000_000 + " MB): " + reported * 100 / STEPS + "%");
        }
        return count;
    }
}
