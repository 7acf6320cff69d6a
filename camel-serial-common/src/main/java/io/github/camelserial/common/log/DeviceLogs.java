package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Task;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The logs of all devices of one type on one bus, from the first endpoint of that type to the last.
 *
 * @param <C> the device's commands
 */
@Internal
public final class DeviceLogs<C> {

    final Archive<C> archive;

    private final Map<Recipient, DeviceLog<C>> logs = new LinkedHashMap<>();
    private final NavigableSet<DeviceLog<C>> changed = new TreeSet<>(Comparator.comparing(log -> log.recipient));
    private List<DeviceLog<C>> broadcasts = List.of();
    private volatile boolean closed;

    public DeviceLogs(Archive<C> archive) {
        this.archive = archive;
    }

    public Archive<C> archive() {
        return archive;
    }

    /**
     * Opens a device's log where it was left. The broadcast's comes first, since the others refer to it.
     *
     * @param tasks gives the work that is left of a queued message
     */
    public DeviceLog<C> open(
            KeptDevice device, @Nullable Display<C> display, Function<LogSnapshot.Waiting<C>, Task> tasks) {
        Recipient recipient = Recipient.of(device.id());
        DeviceLog<C> log = add(new DeviceLog<>(this, recipient, device, display), tasks);
        if (recipient.isBroadcast()) {
            archive.snapshots().keySet().stream()
                    .filter(stored -> stored.group() != null)
                    .forEach(group -> add(new DeviceLog<>(this, group, device, display), tasks));
        }
        return log;
    }

    /** Lets go of the log of a device that needs no looking after; for the broadcast, also of those of its groups. */
    public void release(DeviceLog<C> log) {
        publish();
        logs.keySet().removeIf(recipient -> recipient.address() == log.recipient.address());
        listBroadcasts();
    }

    /** Hands the logs that have changed to the archive, and shows them to other threads. */
    public void publish() {
        for (DeviceLog<C> log = changed.pollFirst(); log != null; log = changed.pollFirst()) {
            LogSnapshot<C> snapshot = log.takeSnapshot();
            if (!closed) {
                archive.put(log.recipient, snapshot, log.display == null ? null : log.display.model());
            }
        }
    }

    /** Publishes nothing more, since the archive may go to another thread's logs. Any thread may call this. */
    public void close() {
        closed = true;
    }

    /** The log of all devices, followed by those of groups; none while no endpoint or text needs them. */
    public List<DeviceLog<C>> broadcasts() {
        return broadcasts;
    }

    /** The logs that a broadcast enters, its own among them. */
    public List<DeviceLog<C>> reachedByBroadcast() {
        return logs.values().stream().filter(log -> !log.isForgotten()).toList();
    }

    /** The log of what is stated to all of a group, or to all devices for null. The broadcast has to be open. */
    public DeviceLog<C> ofGroup(@Nullable Integer group) {
        Recipient recipient = new Recipient(DeviceId.BROADCAST, group);
        DeviceLog<C> log = logs.get(recipient);
        if (log == null) {
            DeviceLog<C> all = broadcasts.get(0);
            log = add(new DeviceLog<>(this, recipient, all.device, all.display), stored -> {
                throw new IllegalStateException("a group has no messages of its own");
            });
        }
        return log;
    }

    /** The log whose covers a new device of that group takes over; null if nothing has been stated to all. */
    @Nullable
    DeviceLog<C> parentOf(@Nullable Integer group) {
        return logs.getOrDefault(new Recipient(DeviceId.BROADCAST, group), logs.get(Recipient.ALL));
    }

    void changed(DeviceLog<C> log) {
        changed.add(log);
    }

    private DeviceLog<C> add(DeviceLog<C> log, Function<LogSnapshot.Waiting<C>, Task> tasks) {
        LogSnapshot<C> stored = archive.snapshots().getOrDefault(log.recipient, LogSnapshot.blank());
        // As a store would have it, or a text that has gone to all would seem new.
        Display<C> toAll = log.recipient.isBroadcast() ? log.display : null;
        log.resume(toAll == null ? stored : stored.compact(toAll.model(), log.recipient), tasks);
        logs.put(log.recipient, log);
        listBroadcasts();
        return log;
    }

    private void listBroadcasts() {
        broadcasts = logs.values().stream()
                .filter(log -> log.recipient.isBroadcast())
                .toList();
    }
}
