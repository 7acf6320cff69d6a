package io.github.camelserial.signs.network;

import io.github.camelserial.common.endpoint.BusConsumer;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.message.DeviceFault;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.message.Shown;
import io.github.camelserial.signs.history.Showing;
import io.github.camelserial.signs.inventory.DeviceKind;
import io.github.camelserial.signs.inventory.Listed;
import io.github.camelserial.signs.inventory.Look;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.Wiring;
import io.github.camelserial.signs.notice.Cover;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.signs.notice.Notices;
import io.github.camelserial.signs.notice.Target;
import io.github.camelserial.timetable.model.StopInfo;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.apache.camel.util.ObjectHelper;
import org.jspecify.annotations.Nullable;

/** One running sign. It states what its plan and the notices come to, and its driver sees to the rest. */
final class Sign implements Departures.Listener, AutoCloseable {

    final Identity identity;

    private final SignContext context;
    private final Errors errors;
    private SignLayout layout;
    private @Nullable Display display;
    private @Nullable Departures departures;
    private volatile Shown shown = new Shown(false, "", 0, false);
    private volatile Covers.Beneath beneath = new Covers.Beneath("", null, false);
    private volatile boolean retired;
    private volatile @Nullable Covers covers;

    /** Counts the rounds that have changed a cover, and the last of those that the sign is known to have confirmed. */
    private final AtomicInteger revisions = new AtomicInteger();

    private volatile int confirmedRevision;
    private Showing showing = Showing.UNKNOWN;

    Sign(SignContext context, SignPlan plan) {
        this.context = context;
        identity = new Identity(plan);
        errors = new Errors(identity::plan, context.pace() == Pace.TIMED);
        layout = new SignLayout(
                plan.wiring() == null ? DeviceKind.GCU : plan.wiring().device(), plan.face(), plan.look());
    }

    /**
     * Opens its device. A mistake is noted, and has the sign say that it has no information.
     *
     * @param layers those that may have a cover from before
     * @param blank whether layer 0 may have departures from before
     * @param first whether the network is just starting
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    void open(Set<Integer> layers, boolean blank, boolean first) {
        SignPlan plan = plan();
        Wiring wiring = plan.wiring();
        if (wiring == null) {
            return;
        }
        try {
            connect(wiring, plan.listed());
        } catch (RuntimeException e) {
            if (first && context.turn() != null && ObjectHelper.getException(UncheckedIOException.class, e) != null) {
                // The cluster's store is away, or still locked by the node before. The whole network is tried again.
                throw e;
            }
            errors.put("device", "options", e);
            identity.complete();
            layout = new SignLayout(
                    wiring.device(), plan.face(), new Look(plan.look().values(), List.of(), Map.of()));
            try {
                connect(wiring, null);
            } catch (RuntimeException again) {
                return;
            }
        }
        covers = new Covers(
                Objects.requireNonNull(display), layout, layers, (layer, done) -> errors.note("layer " + layer, done));
        if (error() != null) {
            showAlone(layout.noInformation(), "accepted");
        } else if (departures == null && (blank || layout.headingRows() > 0 || hasNoText())) {
            showAlone(layout.headed(""), "accepted");
        }
    }

    /** A text that a route has given a sign without departures stays, also through a restart. */
    private boolean hasNoText() {
        return state().join().filter(state -> state.text().isEmpty()).isPresent();
    }

    private CompletableFuture<Optional<DeviceState>> state() {
        return Objects.requireNonNull(display)
                .send(layout.notices(false), new ReadState())
                .thenApply(answer -> answer.getMessage().getBody() instanceof DeviceState state
                        ? Optional.of(state)
                        : Optional.empty());
    }

    private void connect(Wiring wiring, @Nullable Listed listed) {
        context.addBus(wiring);
        Display opened =
                new Display(context.camel(), wiring, layout.shared(listed != null && context.pace() != Pace.ONCE));
        try {
            opened.producer(layout.notices(false));
            departures = listed == null ? null : new Departures(context, plan(), listed, layout, opened, this);
            opened.listen("shown,offline", (BusConsumer.Immediate) this::heard);
            display = opened;
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** Layer 0 with a text that stays. One that is {@code accepted} is stored at once, so that it outlasts a stop. */
    private CompletableFuture<Exchange> showAlone(String text, String waitFor) {
        Display device = Objects.requireNonNull(display);
        beneath = new Covers.Beneath(text, null, errors.has("departures"));
        Map<String, String> options = layout.departures(false);
        options.keySet().removeAll(List.of("validFor", "fallbackText"));
        options.put("waitFor", waitFor);
        CompletableFuture<Exchange> sent = device.send(options, text);
        return layout.hasPages()
                ? device.send(layout.notices(false), SignLayout.sequence(false))
                        .thenCombine(sent, (sequence, page) -> page)
                : sent;
    }

    /** Whether it has departures to show, and has yet to get them from the timetable. */
    boolean awaitsTimetable() {
        return departures != null && !departures.isOpen();
    }

    /** Returns why its timetable cannot be had, if that is so. */
    @Nullable
    Exception openTimetable() {
        try {
            Objects.requireNonNull(departures).open();
            errors.clear("timetable");
            return null;
        } catch (Exception e) {
            lacksTimetable(e);
            return e;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void lacksTimetable(Exception cause) {
        if (errors.put("timetable", "stop", cause)) {
            showAlone(layout.noInformation(), "accepted");
        }
        stopWaiting();
    }

    /** From now on its notices go by what is known of its stop, even if that is nothing. */
    void stopWaiting() {
        if (identity.complete()) {
            context.changed().accept(this);
        }
    }

    CompletableFuture<Exchange> update() {
        return departures == null ? showAlone(beneath.rows(), "delivered") : departures.update();
    }

    boolean hasDevice() {
        return display != null;
    }

    /** Whether a round brings all its layers up to date. If not, it may keep the cover of a notice that has ended. */
    boolean takesCovers() {
        return covers != null && target().complete();
    }

    @Override
    public void showing(StopInfo present, String text, @Nullable Object described) {
        boolean changed = layout.setter().repeatsDepartures() && !text.equals(beneath.rows());
        if (layout.setter().repeatsDepartures()) {
            beneath = new Covers.Beneath(text, described, beneath.refused());
        }
        if (identity.learn(present) || changed) {
            context.changed().accept(this);
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void ended(Exchange exchange) {
        errors.note("departures", exchange);
        boolean refused = errors.has("departures");
        if (refused != beneath.refused() && context.pace() == Pace.TIMED) {
            if (refused) {
                showAlone(layout.noInformation(), "accepted");
            } else {
                beneath = new Covers.Beneath(beneath.rows(), beneath.table(), false);
            }
            context.changed().accept(this);
        }
        context.delivered().accept(plan(), exchange);
    }

    /** Brings its layers to what the notices come to. The future ends once the driver has stored all that. */
    CompletableFuture<?> cover(Covers.Round round) {
        Covers own = covers;
        if (own == null) {
            return CompletableFuture.completedFuture(null);
        }
        int revision = revisions.incrementAndGet();
        Target known = target();
        SortedMap<Integer, Cover> due = Notices.covers(known, round.active());
        if (departures != null) {
            departures.setHidden(own.hideAll(round, due));
        }
        List<CompletableFuture<?>> sent = own.revise(round, due, known, beneath);
        confirmedRevision = sent.isEmpty() && confirmedRevision == revision - 1 ? revision : confirmedRevision;
        if (own.areComplete()) {
            errors.clear("room");
        } else {
            errors.put(
                    "room",
                    "the notices of one layer take more than " + Passage.MOST_PAGES
                            + " pages, so the oldest do not show");
        }
        return CompletableFuture.allOf(sent.toArray(CompletableFuture<?>[]::new));
    }

    /** The event {@code shown} comes only in a text's turn, so after a change the driver is asked until it has confirmed that. */
    CompletableFuture<?> catchUp() {
        int revision = revisions.get();
        return revision == confirmedRevision || display == null
                ? CompletableFuture.completedFuture(null)
                : state().thenAccept(state -> {
                    if (state.filter(DeviceState::confirmed).isPresent()) {
                        confirmedRevision = revision;
                    }
                });
    }

    /** As of the last {@link #catchUp}. */
    Coverage.Fate fate(Notice notice) {
        Covers own = covers;
        Shown present = shown;
        if (own == null || !own.have(notice) || errors.has("layer " + notice.layer())) {
            return Coverage.Fate.LACKING;
        } else if (layout.neverAnswers()) {
            return Coverage.Fate.SENT;
        } else if (!present.online() || confirmedRevision != revisions.get() || present.layer() < notice.layer()) {
            return Coverage.Fate.LACKING;
        }
        return own.hide(notice, present.layer()) ? Coverage.Fate.COVERED : Coverage.Fate.CONFIRMED;
    }

    /** For what a sender addresses to the sign itself. */
    AsyncProducer producer(int layer, boolean json) {
        if (display == null) {
            throw new IllegalArgumentException("sign " + plan().id() + " cannot be reached: " + error());
        }
        return display.producer(layout.direct(layer, json));
    }

    /** Blanks it. The future tells whether that has reached the sign. */
    CompletableFuture<Boolean> retire() {
        retired = true;
        Optional.ofNullable(departures).ifPresent(Departures::close);
        context.recorder().accept(plan().id(), Showing.UNKNOWN);
        Covers own = covers;
        if (own == null) {
            return CompletableFuture.completedFuture(true);
        }
        own.withdrawAll();
        return showAlone("", "delivered").thenApply(sent -> !sent.isFailed() && (layout.neverAnswers() || isBlank()));
    }

    /** Whether it has confirmed that it shows nothing. */
    boolean isBlank() {
        Shown present = shown;
        return present.confirmed() && present.text().isBlank();
    }

    /** Has its driver drop all that it knows of it. */
    CompletableFuture<?> forget() {
        return display == null
                ? CompletableFuture.completedFuture(null)
                : display.send(layout.notices(false), Map.of("operation", "forget"));
    }

    /** Passes its device's events on until the result is run. */
    Runnable listen(@Nullable String events, Network.Listener listener) {
        Display device = display;
        return device == null
                ? () -> {}
                : device.listen(events, exchange -> {
                    if (!retired) {
                        listener.heard(
                                exchange.getIn().getBody(),
                                device.header(exchange, "Event", String.class),
                                device.header(exchange, "Time", Instant.class),
                                plan());
                    }
                });
    }

    /** A sign that has not answered yet is not offline before its driver says so. */
    private synchronized void heard(Exchange event) {
        Boolean online = Boolean.FALSE;
        if (event.getIn().getBody() instanceof Shown present) {
            shown = present;
            online = present.online() ? Boolean.TRUE : showing.online() == null ? null : Boolean.FALSE;
        }
        boolean known = shown.confirmed() || layout.neverAnswers();
        showing = new Showing(
                null,
                known ? shown.text() : showing.text(),
                known ? Integer.valueOf(shown.layer()) : showing.layer(),
                online,
                shown.faults().stream().map(DeviceFault::message).toList());
        if (!retired) {
            context.recorder().accept(plan().id(), showing);
        }
    }

    SignPlan plan() {
        return identity.plan();
    }

    SignLayout layout() {
        return layout;
    }

    Target target() {
        return identity.target();
    }

    SignStatus status() {
        Shown present = shown;
        SignPlan plan = plan();
        return new SignStatus(
                plan.id(),
                plan.name(),
                List.copyOf(plan.tags()),
                present.online(),
                present.text(),
                present.layer(),
                present.confirmed(),
                present.faults(),
                error());
    }

    @Nullable
    String error() {
        return errors.text();
    }

    @Override
    public void close() {
        Optional.ofNullable(departures).ifPresent(Departures::close);
        retired = true;
        Optional.ofNullable(display).ifPresent(Display::close);
    }
}
