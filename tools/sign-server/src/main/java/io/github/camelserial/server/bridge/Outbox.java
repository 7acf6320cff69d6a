package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.message.Names;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes in order, on a thread of its own, and waits for a broker that is away. Some brokers hang up on a publication
 * that they do not like. So what was on its way when that happened is tried one by one, and then given up.
 */
final class Outbox implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
    private static final int MOST_TRIES = 3;
    private static final long MOST_BYTES =
            Math.min(32L << 20, Runtime.getRuntime().maxMemory() / 32);
    private static final long LOOK_AGAIN_MILLIS = 10;

    /** For so long a topic that was given up is not logged again, nor tried again if the broker has hung up on it. */
    private static final Duration REMEMBERED = Duration.ofMinutes(1);

    private final Publisher publisher;
    private final Counter lost;
    private final Thread thread;
    private final Deque<Item> items = new ArrayDeque<>();
    private final Map<Integer, Failed> failed = new RecentlyUsed<>(10_000);
    private long bytes;
    private boolean overflowing;
    private boolean closing;

    private static final class Item {
        private final Publication publication;
        private final CompletableFuture<?> settled = new CompletableFuture<>();
        private int tries;

        Item(Publication publication) {
            this.publication = publication;
        }
    }

    /** {@code fromSize} is the size from which publications to that topic are left out. */
    private record Failed(long until, int fromSize) {}

    Outbox(String name, Publisher publisher, Counter lost) {
        this.publisher = publisher;
        this.lost = lost;
        thread = new Thread(this::run, "bridge-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Does not wait. The result ends once the publication is with the broker, or is given up. */
    synchronized CompletableFuture<?> add(Publication publication) {
        Item item = new Item(publication);
        items.add(item);
        bytes += publication.size();
        while (bytes > MOST_BYTES) {
            if (!overflowing) {
                LOG.warn(
                        "The broker is away or slow, so the oldest of the answers and events that wait for it are lost");
            }
            overflowing = true;
            lost.increment();
            // Not on this thread, which holds the lock.
            take().settled.completeAsync(() -> null);
        }
        notifyAll();
        return item.settled;
    }

    /** Whether more would go out soon. */
    synchronized boolean isFlowing() {
        return publisher.window() > 0 && items.size() < Subscription.WINDOW;
    }

    /** Gives what is left a moment, if the broker is there. */
    @Override
    public void close() {
        synchronized (this) {
            closing = true;
            notifyAll();
        }
        try {
            thread.join(Subscription.DRAIN.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.interrupt();
        publisher.close();
    }

    private void run() {
        try {
            for (List<Item> batch = next(); !batch.isEmpty(); batch = next()) {
                send(batch);
            }
        } catch (InterruptedException e) {
            LOG.debug("What is left is not published", e);
        }
    }

    private synchronized List<Item> next() throws InterruptedException {
        int window;
        while ((window = items.isEmpty() ? 0 : publisher.window()) == 0 && !closing) {
            overflowing &= !items.isEmpty();
            wait(items.isEmpty() ? 0 : LOOK_AGAIN_MILLIS);
        }
        List<Item> batch = new ArrayList<>();
        while (batch.size() < window && !items.isEmpty() && (batch.isEmpty() || batch.get(0).tries == 0)) {
            batch.add(take());
        }
        return batch;
    }

    private void send(List<Item> taken) throws InterruptedException {
        List<Item> batch = new ArrayList<>();
        for (Item item : taken) {
            Failed before = failedBefore(item);
            if (before != null && item.publication.size() >= before.fromSize) {
                lost.increment();
                item.settled.complete(null);
            } else {
                batch.add(item);
            }
        }
        List<CompletableFuture<?>> results =
                publisher.publish(batch.stream().map(item -> item.publication).toList());
        Deque<Item> again = new ArrayDeque<>();
        for (int i = 0; i < batch.size(); i++) {
            Item item = batch.get(i);
            try {
                results.get(i).get();
                item.settled.complete(null);
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Publisher.Refusal) {
                    giveUp(item, Failure.of(e).message(), Integer.MAX_VALUE);
                } else if (++item.tries == MOST_TRIES) {
                    giveUp(
                            item,
                            "it has failed " + MOST_TRIES + " times: "
                                    + Failure.of(e).message(),
                            item.publication.size());
                } else {
                    again.push(item);
                }
            }
        }
        putBack(again);
    }

    private void giveUp(Item item, String reason, int fromSize) {
        String name = item.publication.name();
        if (failedBefore(item) == null) {
            LOG.warn("The broker does not take a message to {}, which is given up: {}", Names.quote(name), reason);
        }
        if (failedBefore(item) == null || fromSize != Integer.MAX_VALUE) {
            // A sender chooses its response topic, which may be long.
            failed.put(name.hashCode(), new Failed(System.nanoTime() + REMEMBERED.toNanos(), fromSize));
        }
        lost.increment();
        item.settled.complete(null);
    }

    private @Nullable Failed failedBefore(Item item) {
        Failed before =
                failed.isEmpty() ? null : failed.get(item.publication.name().hashCode());
        return before == null || System.nanoTime() - before.until > 0 ? null : before;
    }

    private Item take() {
        Item first = items.remove();
        bytes -= first.publication.size();
        return first;
    }

    private synchronized void putBack(Deque<Item> lastFirst) {
        for (Item item : lastFirst) {
            items.push(item);
            bytes += item.publication.size();
        }
    }
}
