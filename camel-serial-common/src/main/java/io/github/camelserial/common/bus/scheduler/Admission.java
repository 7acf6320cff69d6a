package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.error.QueueFullException;
import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.log.DeviceLog;
import io.github.camelserial.common.log.Display;
import io.github.camelserial.common.log.Entries;
import io.github.camelserial.common.log.Handover;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/** Takes messages into their devices' logs, or turns them away. Used on the worker thread only. */
final class Admission {

    private final Devices devices;
    private final Endings endings;
    private final IntSupplier capacity;
    private final List<Blocked> blocked = new ArrayList<>();

    /** A message whose sender waits for room. */
    private record Blocked(AttachedDevice device, Delivery<Command> delivery, Runnable decided) {}

    Admission(Devices devices, Endings endings, IntSupplier capacity) {
        this.devices = devices;
        this.endings = endings;
        this.capacity = capacity;
    }

    /** Decides on a message now. */
    void offer(AttachedDevice device, Delivery<Command> delivery) {
        DeviceLog<Command> log = device.log();
        if (isRepeat(device, delivery) || !fits(device, delivery)) {
            return;
        }
        boolean room = hasRoom(device, delivery);
        if (!room && !isKeptAnyway(delivery)) {
            endings.turnAway(device, delivery, full(device, delivery));
            return;
        }
        List<Delivery<Command>> replaced = log.entries().replacedBy(delivery);
        replaced.forEach(delivery::standInFor);
        replaced.forEach(older -> endings.succeed(device, older, Result.SUPERSEDED));
        log.append(delivery);
        device.needsAttention();
        if (delivery.message().accepted()) {
            endings.accept(device, delivery);
        }
        if (!room) {
            endings.fail(device, delivery, full(device, delivery));
        }
    }

    /** Decides on a message once there is room for it, in the order of the senders, or at {@link #giveUp}. */
    void offerWhenRoom(AttachedDevice device, Delivery<Command> delivery, Runnable decided) {
        blocked.add(new Blocked(device, delivery, decided));
        admitBlocked();
    }

    void admitBlocked() {
        decide(this::hasRoom, this::offer);
    }

    /** Whether {@link #admitBlocked} has something to do. */
    boolean canAdmit() {
        return !blocked.isEmpty() && blocked.stream().anyMatch(this::hasRoom);
    }

    /** Decides on a blocked message now, with or without room, since its sender's {@code offerTimeout} is over. */
    void giveUp(Delivery<Command> delivery) {
        decide(each -> each.delivery.equals(delivery), this::offer);
    }

    /** Fails the blocked messages that match. */
    void refuse(Predicate<Delivery<Command>> which, Function<Incident, RuntimeException> error) {
        decide(
                each -> which.test(each.delivery),
                (device, delivery) -> endings.turnAway(device, delivery, error.apply(device.unsent(delivery))));
    }

    private void decide(Predicate<Blocked> due, BiConsumer<AttachedDevice, Delivery<Command>> decision) {
        for (Blocked each : blocked.isEmpty() ? List.<Blocked>of() : List.copyOf(blocked)) {
            if (due.test(each)) {
                blocked.remove(each);
                try {
                    decision.accept(each.device, each.delivery);
                } finally {
                    each.decided.run();
                }
            }
        }
    }

    /**
     * Whether the message repeats the id of an earlier one; if so, this ends it. While the earlier one's exchange is
     * open it may yet fail, so the repeat waits for it, and fails if it does.
     */
    private boolean isRepeat(AttachedDevice device, Delivery<Command> repeat) {
        DeviceLog<Command> log = device.log();
        String id = repeat.message().id();
        Handover handover = repeat.message().handover();
        Optional<Delivery<Command>> first = id == null
                ? Optional.empty()
                : log.entries().deliveries().stream()
                        .filter(each -> id.equals(each.message().id()))
                        .findFirst();
        boolean known = first.isPresent() || (id != null && log.hasHad(id));
        if (!(handover == null ? known : handover.isRepeat(known))) {
            return false;
        }
        endings.repeated(device, repeat, first.orElse(null));
        return true;
    }

    /**
     * Whether the device can hold the message's text; if not, this turns it away. With {@code waitFor=accepted} or
     * {@code queued} the exchange is over before the text's turn, so the check against the device's other texts is made
     * now.
     */
    private boolean fits(AttachedDevice device, Delivery<Command> delivery) {
        DeviceLog<Command> log = device.log();
        Update<Command> update = delivery.update();
        Display<Command> display = log.display();
        try {
            if (update != null && display != null) {
                DeviceModel<Command, ?> model = display.model();
                model.check(update);
                if (delivery.message().accepted() && !device.id().isBroadcast()) {
                    model.check(update, log.latest().at(device.now()).with(update));
                }
            }
            return true;
        } catch (IllegalArgumentException e) {
            endings.turnAway(
                    device,
                    delivery,
                    new InvalidMessageException(device.bus(), device.id().toString(), e));
            return false;
        }
    }

    private boolean hasRoom(Blocked sender) {
        return isKeptAnyway(sender.delivery) || hasRoom(sender.device, sender.delivery);
    }

    /**
     * Whether the message may enter. Queued messages are counted for each device and all others for the bus, so that a
     * dead device's backlog does not fill the bus's queue. There is always room for a message that replaces another. An
     * urgent cover to one device always enters too: such covers pass queued commands and replace each other, so they do
     * not pile up.
     */
    private boolean hasRoom(AttachedDevice device, Delivery<Command> delivery) {
        Entries<Command> entries = device.log().entries();
        int taken = delivery.isQueued() ? entries.queued() : devices.unqueued();
        return taken < capacity.getAsInt()
                || (delivery.isUrgentCover() && !device.id().isBroadcast())
                || !entries.replacedBy(delivery).isEmpty();
    }

    /**
     * Whether the message is a text with {@code waitFor=accepted}. That is kept even if the queue is full, since the
     * driver can write it in the background.
     */
    private static boolean isKeptAnyway(Delivery<Command> delivery) {
        return delivery.message().accepted() && !delivery.isQueued();
    }

    private QueueFullException full(AttachedDevice device, Delivery<Command> delivery) {
        String patience = "have the sender wait with blockWhenFull and a longer offerTimeout or none.";
        return delivery.isQueued()
                ? new QueueFullException(
                        device.unsent(delivery),
                        "the device's backlog is full with " + capacity.getAsInt() + " queued messages",
                        "Mend or forget the device, let messages expire, raise the bus's queueSize, or " + patience)
                : new QueueFullException(
                        device.unsent(delivery),
                        "the queue is full with " + capacity.getAsInt() + " messages",
                        "Send less often, raise the bus's baudRate or queueSize, or " + patience);
    }
}
