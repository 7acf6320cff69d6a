package io.github.camelserial.signs.network;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.signs.history.Showing;
import io.github.camelserial.signs.inventory.Inventory;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.Wiring;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The running signs of a network, kept in step with its inventory. One thread changes it, and any may read it. */
final class Signs implements AutoCloseable {

    /** A retired sign that stays dead for this long is forgotten without its blank. */
    private static final Duration LONGEST_FAREWELL = Duration.ofDays(1);

    private final SignContext context;
    private final List<Retiring> retiring = new ArrayList<>();
    private final Map<Subscription, Map<Sign, Runnable>> subscriptions = new HashMap<>();
    private volatile Map<String, Sign> byId = Map.of();
    private Inventory inventory = Inventory.of(null, List.of());

    /** A wish for those events of all devices, or without any for the usual ones. */
    record Subscription(@Nullable String events, Network.Listener listener) {}

    private record Retiring(Sign sign, CompletableFuture<Boolean> blanked, long since) {}

    Signs(SignContext context) {
        this.context = context;
    }

    /** In the inventory's order. */
    Map<String, Sign> byId() {
        return byId;
    }

    /**
     * Touches only the signs that differ.
     *
     * @param layers those on which a new sign may have a cover from before
     * @param outdated the devices that may show the departures of an earlier run
     */
    synchronized NetworkEvent.InventoryChanged apply(Inventory next, Set<Integer> layers, List<Wiring> outdated) {
        Map<String, Sign> before = byId;
        Set<String> retired =
                next.retiredFrom(inventory).stream().map(SignPlan::id).collect(Collectors.toSet());
        Map<String, Sign> after = new LinkedHashMap<>();
        List<String> changed = new ArrayList<>();
        List<Wiring> vacated = new ArrayList<>(outdated);
        before.forEach((id, sign) -> {
            SignPlan plan = next.signs().get(id);
            if (plan != null && !isSame(sign.plan(), plan)) {
                changed.add(id);
            }
            if (plan != null && sign.plan().runsLike(plan)) {
                sign.identity.rename(plan);
                after.put(id, sign);
            } else {
                Optional.ofNullable(sign.plan().wiring()).ifPresent(vacated::add);
                leave(sign, retired.contains(id));
            }
        });
        makeWay(next);
        Map<String, Sign> all = new LinkedHashMap<>();
        try {
            next.signs()
                    .forEach((id, plan) -> all.put(
                            id, after.containsKey(id) ? after.get(id) : open(plan, layers, vacated, before.isEmpty())));
        } catch (RuntimeException e) {
            all.values().forEach(Sign::close);
            throw e;
        }
        byId = Collections.unmodifiableMap(all);
        inventory = next;
        return new NetworkEvent.InventoryChanged(
                all.keySet().stream().filter(id -> !before.containsKey(id)).toList(),
                changed,
                before.keySet().stream().filter(id -> !all.containsKey(id)).toList(),
                next.mistakes());
    }

    /** Forgets the retired signs that are blank by now. */
    synchronized void dismiss() {
        retiring.removeIf(each -> {
            boolean done = each.blanked.getNow(false)
                    || (each.blanked.isDone() && each.sign.isBlank())
                    || System.nanoTime() - each.since > LONGEST_FAREWELL.toNanos();
            if (done) {
                each.sign.forget().join();
                each.sign.close();
            }
            return done;
        });
    }

    synchronized void subscribe(Subscription subscription) {
        Map<Sign, Runnable> own = new HashMap<>();
        subscriptions.put(subscription, own);
        byId.values().forEach(sign -> own.put(sign, sign.listen(subscription.events, subscription.listener)));
    }

    synchronized void unsubscribe(Subscription subscription) {
        Optional.ofNullable(subscriptions.remove(subscription))
                .ifPresent(own -> own.values().forEach(Runnable::run));
    }

    @Override
    public synchronized void close() {
        retiring.forEach(each -> each.sign.close());
        retiring.clear();
        byId.values().forEach(Sign::close);
    }

    private static boolean isSame(SignPlan one, SignPlan other) {
        return one.runsLike(other)
                && one.name().equals(other.name())
                && one.tags().equals(other.tags());
    }

    private void leave(Sign sign, boolean forGood) {
        subscriptions.values().forEach(own -> own.remove(sign));
        if (forGood) {
            retiring.add(new Retiring(sign, sign.retire(), System.nanoTime()));
        } else {
            sign.close();
            context.recorder().accept(sign.plan().id(), Showing.UNKNOWN);
        }
    }

    /** A retired sign that still waits for its blank must hold neither a device that is in use again, nor a bus that gets another port. */
    private void makeWay(Inventory next) {
        List<Wiring> wirings = next.signs().values().stream()
                .flatMap(plan -> Stream.ofNullable(plan.wiring()))
                .toList();
        retiring.removeIf(each -> {
            Wiring old = Objects.requireNonNull(each.sign.plan().wiring());
            boolean inTheWay = wirings.stream()
                    .anyMatch(wiring -> wiring.isSameDevice(old)
                            || (wiring.bus().equals(old.bus())
                                    ? !wiring.port().equals(old.port())
                                    : wiring.port().equals(old.port())
                                            && !old.port().startsWith("sim:")));
            if (inTheWay) {
                each.sign.close();
            }
            return inTheWay;
        });
        // A bus that has got another name would otherwise keep its port under the old one.
        Set<String> inUse = Stream.concat(
                        wirings.stream(),
                        retiring.stream()
                                .flatMap(each ->
                                        Stream.ofNullable(each.sign.plan().wiring())))
                .map(Wiring::bus)
                .collect(Collectors.toSet());
        inventory.signs().values().stream()
                .flatMap(plan -> Stream.ofNullable(plan.wiring()))
                .filter(old -> !inUse.contains(old.bus()) && wirings.stream().anyMatch(old::isSameDevice))
                .map(Wiring::bus)
                .distinct()
                .forEach(bus -> SerialBusComponent.of(context.camel()).addBus(bus, "sim:"));
    }

    private Sign open(SignPlan plan, Set<Integer> layers, List<Wiring> vacated, boolean first) {
        Sign sign = new Sign(context, plan);
        Wiring wiring = plan.wiring();
        sign.open(layers, wiring != null && vacated.stream().anyMatch(wiring::isSameDevice), first);
        subscriptions.forEach(
                (subscription, own) -> own.put(sign, sign.listen(subscription.events, subscription.listener)));
        return sign;
    }
}
