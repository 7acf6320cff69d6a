package io.github.camelserial.common.store;

import io.github.camelserial.common.api.Internal;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.function.BiConsumer;

/** Holds a record of text for each device of one type on one bus. One thread uses it at a time. */
@Internal
public interface StateStore extends Closeable {
    /** The version of the format of the devices' state. */
    int VERSION = 2;

    /**
     * Starts using the store, and passes each record on, in the order of the keys. A record that is damaged, or that the reader
     * refuses with an {@link IllegalArgumentException}, is set aside with a warning.
     */
    void open(BiConsumer<String, String> reader) throws IOException;

    /**
     * Replaces the records of these keys, and returns once they would survive a crash. Each is one line of ASCII, and
     * an empty one removes its key. A crash in between leaves the first few, in the map's order.
     */
    void write(Map<String, String> records) throws IOException;
}
