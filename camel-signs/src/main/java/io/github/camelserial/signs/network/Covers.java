package io.github.camelserial.signs.network;

import io.github.camelserial.signs.notice.Cover;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.signs.notice.Notices;
import io.github.camelserial.signs.notice.Target;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** The layers above 0 of one sign: what has been stated on each. Only the network's thread changes them. */
final class Covers {
    /** The driver ends a cover this long after its last notice, in case the network is no longer there to do so. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final Display device;
    private final SignLayout layout;
    private final BiConsumer<Integer, Exchange> ended;

    /** By layer; empty for one that may have a cover from an earlier run. */
    private final Map<Integer, Optional<Stated>> stated = new ConcurrentHashMap<>();

    private record Stated(
            NoticeSetter.Statement statement, @Nullable Instant until) {}

    /**
     * What all signs are told in one round.
     *
     * @param again whether to state what has not changed too, since the clock was set
     * @param statements remembers them for the next sign of the same model
     */
    record Round(
            List<Notices.Active> active,
            Instant now,
            boolean again,
            Map<List<Object>, Optional<NoticeSetter.Statement>> statements) {}

    /** Layer 0 of a sign whose covers repeat it. {@code table} describes its rows. If the sign has {@code refused} them, it may lack the last line too. */
    record Beneath(String rows, @Nullable Object table, boolean refused) {}

    /** {@code earlier} are the layers that may have a cover from before, and {@code ended} hears how each statement went. */
    Covers(Display device, SignLayout layout, Set<Integer> earlier, BiConsumer<Integer, Exchange> ended) {
        this.device = device;
        this.layout = layout;
        this.ended = ended;
        earlier.forEach(layer -> stated.put(layer, Optional.empty()));
    }

    /** Brings the layers to what the notices come to, and returns the statements that this has taken. */
    List<CompletableFuture<?>> revise(Round round, SortedMap<Integer, Cover> covers, Target sign, Beneath beneath) {
        List<CompletableFuture<?>> sent = new ArrayList<>();
        List<Integer> over = new ArrayList<>(0);
        for (int layer = Notice.TOP_LAYER; layer > 0; layer--) {
            Cover cover = beneath.refused && covers.containsKey(layer)
                    ? covers.get(layer).asPages()
                    : covers.get(layer);
            String rows =
                    layout.setter().repeatsDepartures() && covers.headMap(layer).isEmpty() ? beneath.rows : null;
            Optional<Stated> wanted = cover == null
                    ? Optional.empty()
                    : statement(round, cover, rows).map(statement -> new Stated(statement, cover.until()));
            Optional<Stated> before = stated.get(layer);
            if (wanted.isEmpty()) {
                if (before != null && !mayStillHold(round, sign, layer)) {
                    over.add(layer);
                }
            } else if ((round.again || !wanted.equals(before)) && !awaitsRows(sign, layer, wanted.get())) {
                sent.add(state(layer, wanted.get(), round.now, beneath));
            }
        }
        // These go last, or the departures would show ahead of a notice that takes over on a lower layer.
        for (int layer : over) {
            sent.add(withdraw(layer));
            stated.remove(layer);
        }
        return sent;
    }

    /** Whether those covers leave nothing of layer 0 in view. */
    boolean hideAll(Round round, SortedMap<Integer, Cover> covers) {
        return covers.values().stream()
                .anyMatch(cover -> cover.area() == Notice.Area.PAGE
                        && statement(round, cover, null).isPresent());
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void withdrawAll() {
        stated.keySet().forEach(this::withdraw);
        stated.clear();
    }

    /** Whether all notices have found room. */
    boolean areComplete() {
        return stated.values().stream().flatMap(Optional::stream).allMatch(each -> each.statement.complete());
    }

    /** Whether the notice has been stated. Any thread may ask. */
    boolean have(Notice notice) {
        return stated.getOrDefault(notice.layer(), Optional.empty())
                .filter(each -> each.statement.notices().contains(notice))
                .isPresent();
    }

    /** Whether a higher layer hides all of the notice. One for the last line leaves a page in view. */
    boolean hide(Notice notice, int topLayer) {
        return topLayer > notice.layer()
                && (notice.area() == Notice.Area.LAST_LINE
                        || IntStream.rangeClosed(notice.layer() + 1, topLayer)
                                .anyMatch(layer -> stated.getOrDefault(layer, Optional.empty())
                                        .map(each -> each.statement.line() == null)
                                        .orElse(layer == topLayer)));
    }

    private Optional<NoticeSetter.Statement> statement(Round round, Cover cover, @Nullable String rows) {
        return round.statements.computeIfAbsent(
                List.of(layout.setter(), cover, Optional.ofNullable(rows)),
                key -> Optional.ofNullable(layout.setter().statement(cover, rows)));
    }

    /** A cover from an earlier run has departures above its last line, and this one would have none until the first page. */
    private boolean awaitsRows(Target sign, int layer, Stated wanted) {
        return !sign.complete()
                && wanted.statement.inColumns()
                && Optional.empty().equals(stated.get(layer));
    }

    /** Until the timetable has told the sign's lines, a cover from before may still be right. */
    private static boolean mayStillHold(Round round, Target sign, int layer) {
        return !sign.complete()
                && round.active.stream()
                        .anyMatch(each -> each.notice().layer() == layer
                                && each.selector().needsTimetable());
    }

    private CompletableFuture<?> state(int layer, Stated wanted, Instant now, Beneath beneath) {
        Integer line = wanted.statement.line();
        Optional<Stated> before = stated.get(layer);
        Map<String, Object> headers =
                new HashMap<>(Map.of("Layer", layer, "Priority", layer == Notice.TOP_LAYER ? "high" : "normal"));
        Optional.ofNullable(line).ifPresent(only -> headers.put("Line", only));
        Optional.ofNullable(wanted.until)
                .map(until -> Duration.between(now, until).plus(GRACE))
                .filter(left -> left.toDays() < 365)
                .ifPresent(left -> headers.put("ValidFor", left));
        Supplier<CompletableFuture<Exchange>> text = () -> device.send(
                layout.notices(wanted.statement.inColumns()), wanted.statement.text(), headers, beneath.table);
        // A text for one line would leave the other lines of the cover before it.
        boolean leavesLines = line != null
                && before != null
                && before.filter(old -> line.equals(old.statement.line())).isEmpty();
        CompletableFuture<Exchange> sent = leavesLines ? inPlaceOfCover(layer, text) : text.get();
        stated.put(layer, Optional.of(wanted));
        return sent.thenAccept(done -> ended.accept(layer, done));
    }

    /** A text that has expired ends the cover without a turn of its own, in which the departures would show. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private CompletableFuture<Exchange> inPlaceOfCover(int layer, Supplier<CompletableFuture<Exchange>> text) {
        return device.together(() -> {
            device.send(
                    layout.notices(false), " ", Map.of("Layer", layer, "Expires", Instant.EPOCH.plusSeconds(1)), null);
            return text.get();
        });
    }

    private CompletableFuture<?> withdraw(int layer) {
        return device.send(layout.notices(false), "", Map.of("Layer", layer), null)
                .thenAccept(done -> ended.accept(layer, done));
    }
}
