package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Durations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A network's files as they change. A change counts once the files have stood still for a moment, and the more signs it
 * would retire, the longer that is: a file that is half written looks just like one from which signs were taken out.
 */
@Internal
public final class WatchedInventory {

    private static final Logger LOG = LoggerFactory.getLogger(WatchedInventory.class);
    private static final Duration FOR_ONE = Duration.ofSeconds(1);
    private static final Duration FOR_SEVERAL = Duration.ofSeconds(5);
    private static final Duration FOR_MOST = Duration.ofSeconds(30);

    private final Path file;
    private final Overrides overrides;
    private final UnaryOperator<String> placeholders;
    private final LastGood lastGood;
    private final List<Wiring> changedWhileDown;
    private Inventory inUse;
    private Set<Path> files;
    private String seen;
    private String read;
    private @Nullable Change waiting;
    private volatile @Nullable String problem;

    /** A reading that is to take effect at that {@link System#nanoTime}. */
    private record Change(Inventory inventory, Map<Path, byte[]> contents, boolean whole, long dueAt) {}

    /**
     * Starts with the last good inventory if one is stored and the file cannot be read or retires signs of it, and else
     * with the file. An {@link IllegalArgumentException} says why there is neither.
     */
    public WatchedInventory(Path file, Overrides overrides, UnaryOperator<String> placeholders) {
        this.file = file;
        this.overrides = overrides;
        this.placeholders = placeholders;
        lastGood = new LastGood(file);
        InventoryFile reading = new InventoryFile(file, overrides, placeholders);
        Inventory present = attempt(reading);
        Optional<Inventory> stored = present != null && present.state() == null
                ? Optional.empty()
                : lastGood.load(present == null ? null : present.state())
                        .or(() -> present == null
                                ? Optional.ofNullable(overrides.usualState()).flatMap(lastGood::load)
                                : Optional.empty())
                        .flatMap(this::asItRan);
        files = reading.files();
        read = "";
        seen = "";
        if (present != null
                && stored.filter(earlier ->
                                !present.after(earlier).retiredFrom(earlier).isEmpty())
                        .isEmpty()) {
            inUse = stored.filter(earlier -> Objects.equals(earlier.database(), present.database()))
                    .map(earlier -> Objects.requireNonNullElse(
                                    attempt(new InventoryFile(file, overrides, placeholders).following(earlier)),
                                    present)
                            .after(earlier))
                    .orElse(present);
            lastGood.store(inUse.state(), reading.contents(), inUse.isWiredLike(present));
        } else {
            inUse = stored.orElseThrow(() -> new IllegalArgumentException(problem));
        }
        Inventory first = inUse;
        changedWhileDown = stored.stream()
                .flatMap(earlier -> earlier.signs().values().stream())
                .filter(sign -> !first.signs().containsKey(sign.id())
                        || !sign.runsLike(first.signs().get(sign.id())))
                .flatMap(sign -> Stream.ofNullable(sign.wiring()))
                .toList();
    }

    /** The devices whose signs were set up in another way when the network last ran. */
    public List<Wiring> changedWhileDown() {
        return changedWhileDown;
    }

    public Inventory inUse() {
        return inUse;
    }

    /** Why the files are not the ones in use, if they cannot be read. Any thread may ask. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** Looks at the files, and returns an inventory that is now in use in place of the last. {@code now} is in nanoseconds. */
    public Optional<Inventory> look(long now) {
        String stamp = stamp();
        if (!stamp.equals(seen)) {
            seen = stamp;
            waiting = null;
            read = "";
        } else if (!stamp.equals(read)) {
            read = stamp;
            waiting = readChange(now);
            if (!stamp().equals(stamp)) {
                return Optional.empty();
            }
        }
        Change change = waiting;
        if (change == null || now - change.dueAt < 0) {
            return Optional.empty();
        }
        waiting = null;
        lastGood.store(inUse.state(), change.contents, change.whole);
        boolean changed = !change.inventory.equals(inUse);
        inUse = change.inventory;
        return changed ? Optional.of(inUse) : Optional.empty();
    }

    private @Nullable Change readChange(long now) {
        InventoryFile reading = new InventoryFile(file, overrides, placeholders).following(inUse);
        Inventory stated = attempt(reading);
        files = reading.files();
        if (stated == null) {
            LOG.warn("The last good inventory stays in use: {}", problem);
            return null;
        } else if (!Objects.equals(stated.state(), inUse.state())
                || !Objects.equals(stated.database(), inUse.database())) {
            LOG.warn("{}: state and database take their new values at the next start", file);
        }
        Inventory next = stated.after(inUse);
        int retired = next.blanked(inUse);
        boolean most = retired > 1 && retired * 2 > inUse.signs().size();
        if (most) {
            LOG.warn(
                    "{} would blank {} of {} signs. That happens in {} unless it changes again",
                    file,
                    retired,
                    inUse.signs().size(),
                    Durations.format(FOR_MOST));
        }
        Duration wait = most ? FOR_MOST : retired > 1 ? FOR_SEVERAL : retired == 1 ? FOR_ONE : Duration.ZERO;
        return new Change(next, reading.contents(), next.isWiredLike(stated), now + wait.toNanos());
    }

    private @Nullable Inventory attempt(InventoryFile reading) {
        try {
            Inventory inventory = reading.read();
            problem = null;
            return inventory;
        } catch (IllegalArgumentException e) {
            problem = e.getMessage();
            return null;
        }
    }

    /** The inventory of a copy, in which each sign with a mistyped port or address hangs where it did. */
    private Optional<Inventory> asItRan(InventoryFile.Contents copy) {
        Optional<Inventory> alone = fromCopy(new InventoryFile(file, overrides, placeholders, copy));
        return alone.flatMap(latest -> lastGood.loadWired(latest.state()))
                .flatMap(wired -> fromCopy(new InventoryFile(file, overrides, placeholders, wired)))
                .flatMap(earlier -> fromCopy(new InventoryFile(file, overrides, placeholders, copy).following(earlier))
                        .map(latest -> latest.after(earlier)))
                .or(() -> alone);
    }

    private static Optional<Inventory> fromCopy(InventoryFile copy) {
        try {
            return Optional.of(copy.read());
        } catch (IllegalArgumentException e) {
            LOG.warn("The copy of the last good inventory is of no use: {}", e.getMessage());
            return Optional.empty();
        }
    }

    private String stamp() {
        return files.stream().sorted().map(WatchedInventory::stamp).collect(Collectors.joining());
    }

    private static String stamp(Path path) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            return path + " " + attributes.size() + " " + attributes.lastModifiedTime() + " " + attributes.fileKey();
        } catch (IOException e) {
            return path + " missing";
        }
    }
}
