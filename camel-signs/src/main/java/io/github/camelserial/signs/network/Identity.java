package io.github.camelserial.signs.network;

import io.github.camelserial.signs.inventory.Listed;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.notice.Target;
import io.github.camelserial.timetable.model.StopInfo;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names by which a notice can choose one sign: its id and tags, and the stops and lines that the inventory states
 * or the timetable has told. Any thread may use it.
 */
final class Identity {

    private volatile SignPlan plan;
    private volatile @Nullable StopInfo stop;
    private volatile Target target;

    Identity(SignPlan plan) {
        this.plan = plan;
        target = workOut(plan.listed() == null || plan.wiring() == null);
    }

    SignPlan plan() {
        return plan;
    }

    Target target() {
        return target;
    }

    Optional<ZoneId> zone() {
        return Optional.ofNullable(stop).map(StopInfo::zone);
    }

    /** Takes a plan that the sign {@link SignPlan#runsLike runs like}. */
    synchronized void rename(SignPlan other) {
        boolean retagged = !plan.tags().equals(other.tags());
        plan = other;
        if (retagged) {
            target = workOut(target.complete());
        }
    }

    /** Takes what the timetable says of the sign's stop, and returns whether that is news. */
    synchronized boolean learn(StopInfo present) {
        // A SIRI server names only the lines that are due, so those of earlier answers still count.
        StopInfo earlier = plan.listed() != null && plan.listed().sources().siri() != null ? stop : null;
        if (present.equals(stop) || (earlier != null && earlier.lines().containsAll(present.lines()))) {
            return false;
        }
        stop = earlier == null
                ? present
                : new StopInfo(
                        present.stops(),
                        Stream.concat(earlier.lines().stream(), present.lines().stream())
                                .collect(Collectors.toSet()),
                        present.zone());
        target = workOut(true);
        return true;
    }

    /** Has notices go by what is known now, even if that is nothing. Returns whether they have waited until now. */
    synchronized boolean complete() {
        boolean waited = !target.complete();
        if (waited) {
            target = workOut(true);
        }
        return waited;
    }

    /** Its lines, tags and stops. */
    Stream<Choice> choices() {
        return Stream.of(
                        names(Listed::lines, StopInfo::lines).map(line -> Choice.of("line", line)),
                        plan.tags().stream().map(tag -> Choice.of("tag", tag)),
                        names(Listed::stops, StopInfo::stops).map(name -> Choice.of("stop", name)))
                .flatMap(choices -> choices)
                .distinct();
    }

    private Target workOut(boolean complete) {
        return Target.of(
                plan.id(),
                plan.tags(),
                names(Listed::stops, StopInfo::stops).toList(),
                names(Listed::lines, StopInfo::lines).toList(),
                complete);
    }

    private Stream<String> names(
            Function<Listed, Collection<String>> stated, Function<StopInfo, Collection<String>> told) {
        return Stream.concat(
                        Stream.ofNullable(plan.listed()).map(stated),
                        Stream.ofNullable(stop).map(told))
                .flatMap(Collection::stream);
    }
}
