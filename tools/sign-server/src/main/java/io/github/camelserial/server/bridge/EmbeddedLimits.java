package io.github.camelserial.server.bridge;

import io.github.camelserial.common.message.Names;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.filter.Filter;
import org.apache.activemq.artemis.core.postoffice.QueueBinding;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.Queue;
import org.apache.activemq.artemis.core.server.impl.AddressInfo;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerPlugin;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps senders and subscribers from filling the embedded broker, which shares the bridge's heap. */
final class EmbeddedLimits implements ActiveMQServerPlugin {

    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedLimits.class);

    /** Artemis makes an address of some 15 KB for each topic that is published to, and keeps it. */
    private static final long MOST_ADDRESSES = Runtime.getRuntime().maxMemory() / (128 << 10);

    /** Half of what Artemis takes before it refuses every message. */
    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 4;

    private static final Duration TOLD_FOR = Duration.ofMinutes(10);

    private final ActiveMQServer server;
    private final boolean pages;
    private final LinkedBlockingQueue<SimpleString> addresses = new LinkedBlockingQueue<>();
    private volatile @Nullable Loss loss;

    private record Loss(String text, long time) {}

    /** A broker that {@code pages} moves to its disk what has no room in the heap. */
    EmbeddedLimits(ActiveMQServer server, boolean pages) {
        this.server = server;
        this.pages = pages;
    }

    /** A topic's address is made again on demand, so it is not worth a flush of the disk. */
    @Override
    public void beforeAddAddress(AddressInfo address, boolean reload) {
        String name = address.getName().toString();
        if (!reload && address.isAutoCreated() && name.matches("(?:signs|errors)\\.[^*#]*")) {
            address.setTemporary(true);
        }
    }

    @Override
    public void afterAddAddress(AddressInfo address, boolean reload) {
        if (address.isAutoCreated()) {
            addresses.add(address.getName());
        }
    }

    /** One thread calls it. */
    void upkeep() {
        while (addresses.size() > MOST_ADDRESSES) {
            SimpleString oldest = addresses.remove();
            try {
                AddressInfo address = server.getAddressInfo(oldest);
                if (address != null && address.isTemporary()) {
                    server.getPostOffice().removeAddressInfo(oldest);
                    server.getPagingManager().deletePageStore(oldest);
                } else {
                    server.removeAddressInfo(oldest, null);
                }
            } catch (Exception inUse) {
                LOG.debug("The address {} stays: {}", oldest, inUse.getMessage());
            }
        }
        if (!pages && server.getPagingManager().getGlobalSize() > MOST_BYTES) {
            server.getPostOffice()
                    .getAllBindings()
                    .flatMap(binding ->
                            binding instanceof QueueBinding bound ? Stream.of(bound.getQueue()) : Stream.empty())
                    .filter(queue -> !queue.getName()
                            .toString()
                            .matches("(?s)bus\\..*|mq-bridge-.*|\\$sys\\..*|" + DeadLetters.NAME))
                    .filter(queue -> queue.getMessageCount() > queue.getDeliveringCount())
                    .max(Comparator.comparingLong(Queue::getPersistentSize))
                    .ifPresent(this::halve);
        }
    }

    /** What was dropped of late, or null. */
    @Nullable
    String latestLoss() {
        Loss latest = loss;
        return latest == null || System.nanoTime() - latest.time > TOLD_FOR.toNanos() ? null : latest.text;
    }

    private void halve(Queue queue) {
        String text = "the embedded broker is full, and drops the oldest messages that wait for "
                + Names.quote(queue.getName()) + ": is that subscriber switched off?";
        if (!text.equals(latestLoss())) {
            LOG.warn("Messages are lost: {}", text);
        }
        loss = new Loss(text, System.nanoTime());
        try {
            queue.deleteMatchingReferences(new Oldest(new AtomicLong((queue.getMessageCount() + 1) / 2)));
        } catch (Exception e) {
            LOG.warn("The queue {} cannot be shortened: {}", Names.quote(queue.getName()), e.getMessage());
        }
    }

    /** Matches as many messages as are left. */
    private record Oldest(AtomicLong left) implements Filter {
        @Override
        public boolean match(Message message) {
            return left.getAndDecrement() > 0;
        }

        @Override
        public boolean match(Map<String, String> properties) {
            return false;
        }

        @Override
        public boolean match(org.apache.activemq.artemis.selector.filter.Filterable message) {
            return false;
        }

        @Override
        public SimpleString getFilterString() {
            return SimpleString.of("oldest");
        }
    }
}
