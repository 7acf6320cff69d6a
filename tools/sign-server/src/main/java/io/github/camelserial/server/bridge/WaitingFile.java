package io.github.camelserial.server.bridge;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.github.camelserial.common.store.Journal;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The file {@code BUS.waiting}, in which release 1.1 kept commands and the texts behind them. Its messages move into the
 * devices' logs. Its lock still says which node has the bus, so that nodes of both releases can share a cluster's folder.
 */
final class WaitingFile implements Closeable {

    private static final Logger LOG = LoggerFactory.getLogger(WaitingFile.class);
    private static final int VERSION = 1;

    private final @Nullable Journal journal;
    private final SortedMap<Long, Entry> entries = new TreeMap<>();
    private boolean jms;
    private boolean closed;

    /**
     * What the file has of a message.
     *
     * @param repeatTo for a broadcast that is stated again, the address of that device
     * @param begun whether it may have been carried out, although it must not be twice
     */
    record Entry(Inbound message, @Nullable String repeatTo, boolean begun) {
        Entry {
            Objects.requireNonNull(message);
        }
    }

    /** Takes a message, for that one address if it is not null. The result ends once it is stored or given up. */
    interface Receiver {
        CompletableFuture<?> take(Inbound message, Redelivery redelivery, @Nullable String address);
    }

    WaitingFile(@Nullable Path folder, String bus) {
        journal = folder == null ? null : new Journal(folder.resolve(bus + ".waiting"), VERSION);
    }

    /** Takes the lock, and reads the file if there is one. {@code overJms} says how the broker's ids were made. */
    void open(boolean overJms) throws IOException {
        jms = overJms;
        if (journal != null) {
            journal.open((key, record) -> entries.put(Long.valueOf(key), read(record)));
        }
    }

    /** Passes the messages on in order, and empties the file once they are stored. Ids make it safe to do that twice. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void handOver(Receiver receiver, Reports reports) {
        Set<String> ids = new HashSet<>();
        List<CompletableFuture<?>> stored = new ArrayList<>();
        entries.forEach((key, entry) -> {
            Inbound old = entry.message;
            // The id that a redelivery would have, unless it is no message's own, as with QoS 0.
            String id = jms ? Artemis.id(old.id(), old.published()) : old.id();
            Inbound message = new Inbound(
                    old.heading(),
                    old.body(),
                    entry.repeatTo == null ? old.replyTo() : null,
                    ids.add(id + " " + entry.repeatTo) ? id : id + "#" + key,
                    old.published(),
                    old.expires());
            stored.add(
                    entry.begun
                            ? reports.giveUp(message, Reports.UNKNOWN)
                            : receiver.take(message, Redelivery.BY_ID, entry.repeatTo));
        });
        if (!stored.isEmpty()) {
            CompletableFuture.allOf(stored.toArray(CompletableFuture<?>[]::new)).thenRunAsync(this::empty);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        if (journal != null) {
            journal.close();
        }
    }

    private synchronized void empty() {
        try {
            if (!closed) {
                Objects.requireNonNull(journal)
                        .write(entries.keySet().stream().collect(Collectors.toMap(String::valueOf, key -> "")));
            }
        } catch (IOException e) {
            LOG.warn("{} cannot be emptied, and is read again at the next start: {}", journal, e.getMessage());
        }
    }

    private static Entry read(String record) {
        try {
            return Inbound.JSON.readValue(record, Entry.class);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("it is not a waiting message", e);
        }
    }
}
