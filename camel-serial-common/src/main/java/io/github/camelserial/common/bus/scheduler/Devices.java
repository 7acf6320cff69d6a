package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.log.DeviceLogs;
import io.github.camelserial.common.log.Entries;
import io.github.camelserial.common.message.Command;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The devices of a running bus. An endpoint's thread makes a device and its driver, so that a wrong option fails there;
 * the worker thread opens its log, serves it, and drops it once nobody needs it.
 */
final class Devices implements Iterable<AttachedDevice> {

    final Upkeep upkeep = new Upkeep(this);

    private final SharedBus bus;
    private final List<AttachedDevice> known = new CopyOnWriteArrayList<>();
    private final Map<String, DeviceLogs<Command>> logs = new ConcurrentHashMap<>();

    // Worker thread only. A change makes a new list, since the inbox may bring one in the middle of a loop.
    private List<AttachedDevice> served = List.of();
    private final List<AttachedDevice> withMessages = new ArrayList<>();
    private final Set<DeviceLogs<Command>> publishing = new LinkedHashSet<>();

    Devices(SharedBus bus) {
        this.bus = bus;
    }

    /** All devices, including those that the worker has yet to open. Any thread may ask. */
    List<AttachedDevice> known() {
        return known;
    }

    /** Any thread may ask. */
    @Nullable
    AttachedDevice find(DeviceId id) {
        for (AttachedDevice device : known) {
            if (device.id().equals(id)) {
                return device;
            }
        }
        return null;
    }

    /** How many messages wait or are under way. Any thread may ask. */
    int depth() {
        return known.stream().mapToInt(AttachedDevice::depth).sum();
    }

    /** Finds or makes a device, and gives it a user unless that is null. Any thread may call this. */
    synchronized AttachedDevice attach(
            DeviceId id, @Nullable BusUser user, Function<Device, ? extends Driver<?>> drivers) {
        AttachedDevice found = find(id);
        AttachedDevice device = found != null ? found : new AttachedDevice(bus, id, this, logsOf(id.type()), drivers);
        if (user != null) {
            device.join(user);
        }
        if (found == null) {
            known.add(device);
        }
        return device;
    }

    /** Lets go of a type whose last endpoint has left, whatever the worker is doing. Any thread may call this. */
    synchronized void endType(String type) {
        known.removeIf(device -> device.id().type().equals(type));
        DeviceLogs<Command> ended = logs.remove(type);
        if (ended != null) {
            ended.close();
        }
    }

    /** The devices that the worker serves. */
    @Override
    public Iterator<AttachedDevice> iterator() {
        return served.iterator();
    }

    boolean serves(AttachedDevice device) {
        return served.contains(device);
    }

    List<AttachedDevice> ofType(String type) {
        return served.stream().filter(device -> device.id().type().equals(type)).toList();
    }

    /**
     * Starts serving those of the devices that are not served yet.
     *
     * @param named whether an endpoint that names them is starting, which brings back any that were forgotten
     */
    void open(Collection<AttachedDevice> attached, boolean named) {
        List<AttachedDevice> fresh = attached.stream()
                .filter(device -> !device.isOpen())
                .sorted(Comparator.comparing(device -> !device.id().isBroadcast()))
                .toList();
        for (AttachedDevice device : fresh) {
            device.open();
            publishing.add(device.log().logs());
        }
        served = Stream.concat(served.stream(), fresh.stream()).toList();
        for (AttachedDevice device : attached) {
            if (named) {
                device.log().wake();
            }
            changed(device);
        }
    }

    /** Call it whenever a message has entered or left the device's log, or the device has had a turn. */
    void changed(AttachedDevice device) {
        boolean had = device.hasMessages;
        device.hasMessages = device.depth() > 0;
        device.urgent = device.hasMessages && device.log().entries().hasUrgent();
        device.dormant = device.isForgotten();
        if (device.hasMessages && !had) {
            withMessages.add(device);
        } else if (had && !device.hasMessages) {
            withMessages.remove(device);
        }
        upkeep.concerns(device);
    }

    /**
     * Drops a device that no endpoint uses and that has no texts or messages. One that has some stays for as long as
     * any endpoint of its type uses the bus.
     */
    void dropIfIdle(AttachedDevice device) {
        if (device.isUsed() || device.needsKeeping()) {
            return;
        }
        // Publish before removing the device, since one that is attached again starts from its published log.
        publish();
        synchronized (this) {
            if (device.isUsed()) {
                return;
            }
            known.remove(device);
        }
        device.log().logs().release(device.log());
        served = served.stream().filter(other -> !other.equals(device)).toList();
    }

    /** Stops serving the devices that match, and leaves their logs in the archive. */
    void close(Predicate<AttachedDevice> which) {
        List<AttachedDevice> ended = served.stream().filter(which).toList();
        ended.forEach(device -> device.log().pause());
        publish();
        withMessages.removeAll(ended);
        ended.forEach(device -> publishing.remove(device.log().logs()));
        served = served.stream().filter(device -> !ended.contains(device)).toList();
    }

    void publish() {
        publishing.forEach(DeviceLogs::publish);
    }

    /** How many messages count against the bus's {@code queueSize}. */
    int unqueued() {
        int count = 0;
        for (AttachedDevice device : withMessages) {
            count += device.log().entries().unqueued();
        }
        return count;
    }

    /** Whether a message waits for the line, rather than for a device that is set aside. */
    boolean haveWork() {
        for (AttachedDevice device : withMessages) {
            Entries<Command> entries = device.log().entries();
            if (entries.unqueued() > 0 || (entries.queued() > 0 && device.health.setAsideFor() == null)) {
                return true;
            }
        }
        return false;
    }

    private DeviceLogs<Command> logsOf(String type) {
        return logs.computeIfAbsent(type, absent -> new DeviceLogs<>(bus.states(type)));
    }
}
