package io.github.camelserial.signs.network;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Clocks;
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
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.spi.ThreadPoolProfile;
import org.apache.camel.support.LifecycleStrategySupport;
import org.apache.camel.util.IOHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running network. A few times a second it works out what each sign should show, from nothing but the inventory, the
 * notices and the time, and states whatever differs to the sign's device.
 */
@Internal
public final class Network implements Closeable {

    private static final Logger LOG = LoggerFactory.getLogger(Network.class);
    private static final Duration TICK = Duration.ofMillis(200);

    private final CamelContext camel;
    private final Pace pace;
    private final Clocks clocks;
    private final NoticeStore store;
    private final @Nullable History history;
    private final Signs signs;
    private final ScheduledExecutorService thread;
    private final ScheduledExecutorService opening;
    private final Timetables timetables;
    private final ScheduledExecutorService storing;
    private final Rounds rounds;
    private final ScheduledExecutorService events;

    private final List<ScheduledExecutorService> threads = new ArrayList<>();

    private final List<Listener> listeners = new CopyOnWriteArrayList<>();

    private volatile Inventory inventory;
    private volatile @Nullable WatchedInventory files;

    /** Hears events. */
    @Internal
    public interface Listener {

        /** {@code sign} is null for an event of the whole network. */
        void heard(Object event, String name, Instant time, @Nullable SignPlan sign);
    }

    private Network(
            CamelContext camel,
            Inventory inventory,
            Pace pace,
            Clocks machine,
            @Nullable Keeping keeping,
            BiConsumer<SignPlan, Exchange> delivered)
            throws IOException {
        this.camel = camel;
        this.inventory = inventory;
        this.pace = pace;

        Turn turn = keeping == null ? null : keeping.turn();
        store = new NoticeStore(keeping == null ? null : keeping.notices(inventory.state()), turn);
        clocks = machine.notBefore(store.written());

        if (machine.now().wall().isBefore(store.written())) {
            LOG.warn(
                    "The clock is behind the time at which the notices were stored, so time counts on from {}",
                    store.written());
        }
        thread = thread("signs");
        opening = thread("signs-timetable");
        events = thread("signs-event");
        storing = thread("signs-store");
        rounds =
                new Rounds(this::byId, store, clocks, work -> thread.execute(() -> guarded(work)), storing, this::emit);
        History kept = keeping == null
                ? null
                : new History(
                        keeping.database(),
                        turn == null ? Databases.Guard.NONE : turn.guard(),
                        inventory.keepHistory(),
                        clocks,
                        thread("signs-history"));
        history = kept;
        signs = new Signs(new SignContext(
                camel,
                pace,
                inventory.state(),
                turn,
                kept == null ? (sign, showing) -> {} : kept::record,
                delivered,
                sign -> {
                    rounds.include(sign);
                    rounds.runSoon();
                }));
        timetables = new Timetables(signs, opening);
    }

    /** A network that follows its files, and keeps its notices and its history. */
    public static Network run(CamelContext camel, WatchedInventory files, Clocks clocks, Keeping keeping)
            throws IOException {
        Network network = new Network(camel, files.inUse(), Pace.TIMED, clocks, keeping, (sign, exchange) -> {});
        network.files = files;
        return network.start();
    }

    /** One that only shows departures. {@code delivered} hears how each update of a sign has ended. */
    public static Network board(
            CamelContext camel, Inventory inventory, Pace pace, BiConsumer<SignPlan, Exchange> delivered)
            throws IOException {
        return new Network(camel, inventory, pace, Clocks.SYSTEM, null, delivered).start();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private Network start() throws IOException {
        try {
            apply(inventory, files == null ? List.of() : files.changedWhileDown());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        thread.scheduleWithFixedDelay(() -> guarded(this::tick), 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
        if (pace == Pace.TIMED) {
            storing.scheduleWithFixedDelay(() -> guarded(rounds::mendStore), 1, 1, TimeUnit.SECONDS);
            opening.scheduleWithFixedDelay(
                    () -> guarded(timetables::open), 0, Timetables.BETWEEN_TRIES.toMillis(), TimeUnit.MILLISECONDS);
        } else {
            timetables.open();
        }
        return this;
    }

    /** Has the context close it when that stops, ahead of the components that it uses. */
    public void stopWithContext() {
        camel.addLifecycleStrategy(new LifecycleStrategySupport() {
            @Override
            public void onContextStopping(CamelContext context) {
                IOHelper.close(Network.this, "the network", LOG);
            }
        });
    }

    /** Stores the notice, in place of any with its id. It is refused if it is for no sign, is over, or fits no sign's pages. */
    public Notice post(Notice stated, String user) throws IOException {
        Notice notice = stated.zone() != null || (stated.days() == null && stated.hours() == null)
                ? stated
                : new Notice(
                        stated.id(),
                        stated.to(),
                        stated.text(),
                        stated.layer(),
                        stated.area(),
                        stated.from(),
                        stated.until(),
                        stated.days(),
                        stated.hours(),
                        zone());
        if (notice.until() != null && !notice.until().isAfter(now())) {
            throw new IllegalArgumentException("the notice is over already: its until is " + notice.until());
        } else if (!Notices.everShows(notice, now())) {
            throw new IllegalArgumentException(
                    "the notice would never show, since its days and hours lie outside its time");
        }
        List<Preview> previews = preview(notice);
        if (previews.stream().allMatch(preview -> preview.pages().isEmpty())) {
            throw new IllegalArgumentException(
                    "none of the notice's signs can show it: a meandr has room only for its digits");
        }
        for (Preview preview : previews) {
            if (preview.pages().size() > Passage.MOST_PAGES) {
                throw new IllegalArgumentException(
                        "the notice takes " + preview.pages().size() + " pages on sign "
                                + preview.signs().get(0) + ", but at most " + Passage.MOST_PAGES + " can show in turn");
            }
        }
        change(notice, "posted", user, notices -> notices.with(notice));
        return notice;
    }

    /** Returns the notice, if there was one of that id. */
    public Optional<Notice> withdraw(String id, String user) throws IOException {
        synchronized (store) {
            Optional<Notice> notice =
                    notices().stream().filter(each -> each.id().equals(id)).findFirst();
            if (notice.isPresent()) {
                change(notice.get(), "withdrawn", user, notices -> notices.without(id));
            }
            return notice;
        }
    }

    private void change(Notice notice, String action, String user, UnaryOperator<Notices> change) throws IOException {
        synchronized (store) {
            store.replace(change.apply(store.notices().after(now())), now());
            if (history != null) {
                history.record(action, notice.id(), Names.printable(user), Json.write(notice));
            }
        }
        rounds.runSoon();
    }

    /** Those that show, or are still to. */
    public List<Notice> notices() {
        return store.notices().after(now()).list();
    }

    /** How each model among its signs would show the notice. */
    public List<Preview> preview(Notice notice) {
        return select(notice.to(), true).stream()
                .collect(Collectors.groupingBy(sign -> sign.layout().setter(), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(model -> new Preview(
                        model.getValue().stream().map(sign -> sign.plan().id()).toList(),
                        Names.of(model.getKey().device()),
                        model.getKey().pages(notice, notice.area())))
                .toList();
    }

    /** Those that the selector chooses, in the inventory's order. */
    public List<SignStatus> signs(String to) {
        return select(to, false).stream().map(Sign::status).toList();
    }

    /** For each notice that shows or is still to. */
    public List<Coverage> coverage() {
        Collection<Sign> all = byId().values();
        Set<Notice> showing =
                store.notices().at(now()).stream().map(Notices.Active::notice).collect(Collectors.toSet());
        if (!showing.isEmpty()) {
            all.stream().map(Sign::catchUp).toList().forEach(CompletableFuture::join);
        }
        return notices().stream()
                .map(notice -> {
                    Selector selector = Selector.parse(notice.to());
                    return Coverage.of(
                            notice,
                            showing.contains(notice),
                            all.stream()
                                    .filter(sign -> selector.selects(sign.target()))
                                    .toList());
                })
                .toList();
    }

    public List<Choice> choices(String search) {
        return Choice.search(byId().values(), search);
    }

    /** Each sign's plan and status, in the inventory's order. */
    public <T> List<T> describe(BiFunction<SignPlan, SignStatus, T> description) {
        return byId().values().stream()
                .map(sign -> description.apply(sign.plan(), sign.status()))
                .toList();
    }

    public Optional<SignPlan> plan(String id) {
        return sign(id).map(Sign::plan);
    }

    public Optional<Surface> surface(String id) {
        return sign(id).map(sign -> sign.layout().surface());
    }

    /** The producer for a sender's own text or command to one sign. It queues what it is sent. */
    public AsyncProducer producer(String id, int layer, boolean json) {
        return sign(id).orElseThrow(() -> new IllegalArgumentException("there is no sign " + Names.quote(id)))
                .producer(layer, json);
    }

    private Map<String, Sign> byId() {
        return signs.byId();
    }

    private Optional<Sign> sign(String id) {
        return Optional.ofNullable(byId().get(signId(id)));
    }

    /** A sign's id as the inventory writes it. That of a retired sign stays as it is. */
    public String signId(String typed) {
        return byId().containsKey(typed)
                ? typed
                : byId().keySet().stream()
                        .filter(typed::equalsIgnoreCase)
                        .findFirst()
                        .orElse(typed);
    }

    public History history() {
        return Objects.requireNonNull(history);
    }

    public Instant now() {
        return clocks.now().wall();
    }

    /** That of the file, else of the timetable, else of the host. */
    public ZoneId zone() {
        if (inventory.zone() == null) {
            timetables.await();
        }
        return zoneSoFar();
    }

    /** The same, without waiting for the timetable. */
    public ZoneId zoneSoFar() {
        return Optional.ofNullable(inventory.zone())
                .or(() -> byId().values().stream()
                        .flatMap(sign -> sign.identity.zone().stream())
                        .findFirst())
                .orElse(ZoneId.systemDefault());
    }

    /** The inventory in use. */
    public Inventory inventory() {
        return inventory;
    }

    /** Why the files are not the ones in use, or the history is not being written. */
    public List<String> problems() {
        return Stream.concat(
                        Stream.ofNullable(files).flatMap(watched -> watched.problem().stream()),
                        Stream.ofNullable(history)
                                .flatMap(kept -> kept.problem().stream()
                                        .map(problem -> "the history's database fails: " + problem)))
                .toList();
    }

    /** States a sign's present departures, where the caller sets the pace. Empty for a sign without a device. */
    public Optional<CompletableFuture<Exchange>> update(String id) {
        return Optional.ofNullable(byId().get(id)).filter(Sign::hasDevice).map(Sign::update);
    }

    /** Passes on the network's events and the devices' usual ones, and perhaps their {@code shown}, until the result is run. */
    public Runnable listen(Listener listener, boolean shown) {
        List<Signs.Subscription> own = new ArrayList<>(List.of(new Signs.Subscription(null, listener)));
        if (shown) {
            own.add(new Signs.Subscription("shown", listener));
        }
        listeners.add(listener);
        own.forEach(signs::subscribe);
        return () -> {
            listeners.remove(listener);
            own.forEach(signs::unsubscribe);
        };
    }

    @Override
    public void close() throws IOException {
        thread.shutdown();
        timetables.stop();
        try {
            if (!thread.awaitTermination(Timetables.FIRST_PAGE.toSeconds(), TimeUnit.SECONDS)) {
                LOG.warn("The network is stopped in the middle of a change");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        signs.close();
        Optional.ofNullable(history).ifPresent(History::close);
        threads.forEach(camel.getExecutorServiceManager()::shutdownNow);
        store.close();
    }

    private List<Sign> select(String to, boolean strictly) {
        Selector selector = Selector.parse(to);
        if (selector.needsTimetable()) {
            timetables.await();
        }
        Collection<Sign> all = byId().values();
        if (strictly) {
            selector.check(all.stream().map(Sign::target).toList());
        }
        return all.stream().filter(sign -> selector.selects(sign.target())).toList();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void tick() {
        WatchedInventory watched = files;
        if (watched != null) {
            watched.look(System.nanoTime()).ifPresent(next -> {
                NetworkEvent.InventoryChanged change = apply(next, List.of());
                LOG.info(
                        "The inventory has changed: {} signs added, {} changed and {} removed",
                        change.added().size(),
                        change.changed().size(),
                        change.removed().size());
                // A new sign gets its notices first, or departures would show for a moment where a notice hides them.
                guarded(rounds::run);
                opening.execute(() -> guarded(timetables::open));
                emit(change);
            });
        }
        signs.dismiss();
        rounds.run();
    }

    private NetworkEvent.InventoryChanged apply(Inventory next, List<Wiring> outdated) {
        Set<String> known = next.equals(inventory) ? Set.of() : Set.copyOf(inventory.mistakes());
        next.mistakes().stream()
                .filter(mistake -> pace == Pace.TIMED && !known.contains(mistake))
                .forEach(mistake -> LOG.warn("{}", Names.printable(mistake)));
        if (pace == Pace.TIMED && (next.equals(inventory) || !next.remarks().equals(inventory.remarks()))) {
            next.remarks().forEach(remark -> LOG.warn("{}", Names.printable(remark)));
        }
        NetworkEvent.InventoryChanged change = signs.apply(next, store.layersInUse(), outdated);
        inventory = next;
        Optional.ofNullable(history).ifPresent(kept -> kept.keep(next.keepHistory()));
        Stream.concat(change.added().stream(), change.changed().stream())
                .flatMap(id -> sign(id).stream())
                .forEach(rounds::include);
        return change;
    }

    private void emit(NetworkEvent event) {
        Instant time = now();
        events.execute(
                () -> listeners.forEach(listener -> listener.heard(event, Names.of(event.getClass()), time, null)));
    }

    /** No failure may end the thread's rounds. */
    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            if (!thread.isShutdown()) {
                LOG.error("A round of the network has failed, and is tried again", e);
            }
        }
    }

    private ScheduledExecutorService thread(String name) {
        ThreadPoolProfile profile = new ThreadPoolProfile(name);
        profile.setPoolSize(1);
        profile.setMaxQueueSize(-1);
        ScheduledExecutorService made = camel.getExecutorServiceManager().newScheduledThreadPool(this, name, profile);
        threads.add(made);
        return made;
    }
}
