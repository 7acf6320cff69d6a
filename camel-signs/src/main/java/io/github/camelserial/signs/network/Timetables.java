package io.github.camelserial.signs.network;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.signs.cluster.Turn;
import io.github.camelserial.signs.history.Databases;
import io.github.camelserial.signs.history.History;
import io.github.camelserial.signs.inventory.Inventory;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.WatchedInventory;
import io.github.camelserial.signs.inventory.Wiring;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.signs.notice.NoticeStore;
import io.github.camelserial.signs.notice.Notices;
import io.github.camelserial.signs.notice.Selector;
import io.github.camelserial.timetable.gtfs.StopException;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.spi.ThreadPoolProfile;
import org.apache.camel.support.LifecycleStrategySupport;
import org.apache.camel.util.IOHelper;
import org.apache.camel.util.ObjectHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the timetables of a network's signs on a thread of its own, since a download may take minutes. */
final class Timetables {
    /** A timetable that could not be had is asked for again after this time. */
    static final Duration BETWEEN_TRIES = Duration.ofSeconds(30);

    /** How long a sign's first page may take once its timetable is open. A SIRI server may be away. */
    static final Duration FIRST_PAGE = Duration.ofSeconds(15);

private static final Duration LOOK = Duration.ofMillis(20);

private final Signs signs;
private final ScheduledExecutorService thread;
private final CompletableFuture<?> tried = new CompletableFuture<>();

Timetables(Signs signs, ScheduledExecutorService thread) { this.signs = signs; this.thread = thread; }

    /** A source that fails for one sign is not asked again for each of the others. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void open() {
        List<Sign> waiting =
                signs.byId().values().stream().filter(Sign::awaitsTimetable).toList();
        Exception ofSource = null;
        for (Sign sign : waiting) {
            if (ofSource != null) {
                sign.lacksTimetable(ofSource);
            } else if (!Thread.currentThread().isInterrupted()) {
                Exception failure = sign.openTimetable();
                ofSource = failure == null || ObjectHelper.getException(StopException.class, failure) != null
                        ? null
                        : failure;
            }
        }
        tried.complete(null);
        if (!waiting.isEmpty() && !thread.isShutdown()) {
            thread.schedule(() -> waiting.forEach(Sign::stopWaiting), FIRST_PAGE.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** Waits until each sign has been told its stop's lines, or that they cannot be had. */
    void await() {
        tried.join();
        while (!thread.isShutdown()
                && !Thread.currentThread().isInterrupted()
                && !signs.byId().values().stream()
                        .allMatch(sign -> sign.target().complete())) {
            LockSupport.parkNanos(LOOK.toNanos());
        }
    }

void stop() { thread.shutdownNow(); tried.complete(null); }
}
