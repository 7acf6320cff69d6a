package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network's signs, and where it keeps what outlives the process.
 *
 * @param state the folder for texts, notices and history; null if they last as long as the process
 * @param database a JDBC URL, or # and the name of a {@code DataSource}; null for SQLite
 * @param zone in which the times of notices count; null for that of the timetable
 * @param signs by their ids, in the file's order
 * @param mistakes all that cost no more than some signs, each with its file and line
 * @param remarks what may be a mistake, and may be meant
 */
@Internal
public record Inventory(
        @Nullable Path state,
        @Nullable String database,
        Duration keepHistory,
        @Nullable ZoneId zone,
        Map<String, SignPlan> signs,
        List<String> mistakes,
        List<String> remarks) {

    public static final Duration USUAL_HISTORY = Duration.ofDays(30);

    public static Inventory of(@Nullable Path state, List<SignPlan> signs) {
        Map<String, SignPlan> byId = new LinkedHashMap<>();
        signs.forEach(sign -> byId.put(sign.id(), sign));
        return new Inventory(state, null, USUAL_HISTORY, null, byId, List.of(), List.of());
    }

    /**
     * This inventory as it follows an earlier one. A sign whose wiring has a mistake stays where it was, so that a slip
     * does not retire it.
     */
    public Inventory after(Inventory earlier) {
        Map<String, SignPlan> all = new LinkedHashMap<>(signs);
        Set<List<Object>> taken = places();
        all.replaceAll((id, sign) -> {
            SignPlan before = earlier.signs.get(id);
            Wiring was = sign.wiring() != null || before == null ? null : before.wiring();
            return was == null || has(taken, was) ? sign : sign.with(was);
        });
        return new Inventory(earlier.state, earlier.database, keepHistory, zone, all, mistakes, remarks);
    }

    /** Whether each sign hangs where it does in the other inventory, which has the same signs. */
    boolean isWiredLike(Inventory other) {
        return signs.values().stream()
                .allMatch(sign -> other.signs.containsKey(sign.id())
                        && Objects.equals(
                                sign.wiring(), other.signs.get(sign.id()).wiring()));
    }

    /** The signs of an earlier inventory whose devices this one no longer has. */
    public List<SignPlan> retiredFrom(Inventory earlier) {
        Set<List<Object>> kept = places();
        return earlier.signs.values().stream()
                .filter(sign -> sign.wiring() != null && !has(kept, sign.wiring()))
                .toList();
    }

    /** How many signs of an earlier inventory this one would blank: by retiring them, or by taking their stops away. */
    int blanked(Inventory earlier) {
        return retiredFrom(earlier).size()
                + (int) signs.values().stream()
                        .filter(sign -> sign.listed() == null
                                && earlier.signs.containsKey(sign.id())
                                && earlier.signs.get(sign.id()).listed() != null)
                        .count();
    }

    /** Throws an {@link IllegalArgumentException} with all its mistakes, if it has any. */
    public Inventory flawless() {
        if (!mistakes.isEmpty()) {
            throw new IllegalArgumentException(String.join("\n", mistakes));
        }
        return this;
    }

    /** Without the database's URL, which may hold a password. */
    @Override
    public String toString() {
        return signs.size() + " signs";
    }

    private Set<List<Object>> places() {
        return signs.values().stream()
                .flatMap(sign -> Stream.ofNullable(sign.wiring()))
                .flatMap(wiring -> wiring.places().stream())
                .collect(Collectors.toSet());
    }

    private static boolean has(Set<List<Object>> places, Wiring wiring) {
        return wiring.places().stream().anyMatch(places::contains);
    }
}
