package io.github.camelserial.common;

import io.github.camelserial.common.store.StateStore;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.spi.StateRepository;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A store in a Camel {@link StateRepository}. That cannot list its keys, so one more entry does, with the version. */
final class RepositoryStore implements StateStore {
    private static final Logger LOG = LoggerFactory.getLogger(RepositoryStore.class);
    private static final Pattern INDEX = Pattern.compile("(\\d{1,9})((?: \\S+)*+)");

    private final StateRepository<String, String> repository;
    private final String name;
    /** As the index has them; none until this release has written it, which also brings its version up to date. */
    private final SortedSet<String> listed = new TreeSet<>();

    private final SortedSet<String> keys = new TreeSet<>();

    /** {@code name} is the key of the list, and the start of all others. */
    RepositoryStore(StateRepository<String, String> repository, String name) {
        this.repository = repository;
        this.name = name;
    }

    @Override
    public void open(BiConsumer<String, String> reader) throws IOException {
        String stored = repository.getState(name);
        if (stored == null) {
            return;
        }
        Matcher index = INDEX.matcher(stored);
        if (!index.matches()) {
            setAside(name, stored, "it is no list of devices");
            return;
        } else if (Integer.parseInt(index.group(1)) > VERSION) {
            throw new IOException(this + " has version " + index.group(1) + " of the format, but this release reads "
                    + VERSION + ": use the release that wrote it");
        }
        for (String key : index.group(2).strip().split(" ")) {
            String record = repository.getState(name + "/" + key);
            try {
                if (record != null && !record.isEmpty()) {
                    reader.accept(key, record);
                    keys.add(key);
                }
            } catch (IllegalArgumentException e) {
                setAside(name + "/" + key, Objects.requireNonNull(record), String.valueOf(e.getMessage()));
            }
        }
    }

    @Override
    public void write(Map<String, String> records) {
        // The index goes first, so that a crash leaves no record that refers to one which is not listed.
        if (!listed.containsAll(records.keySet())) {
            keys.addAll(records.keySet());
            repository.setState(name, VERSION + " " + String.join(" ", keys));
            listed.addAll(keys);
        }
        records.forEach((key, record) -> repository.setState(name + "/" + key, record));
    }

    /** The repository may serve others too, and ends with the context. */
    @Override
    public void close() {}

    @Override
    public String toString() {
        return name + " in the state repository";
    }

    private void setAside(String key, String value, String reason) {
        LOG.warn("{} in the state repository is damaged, and is set aside as {}.damaged: {}", key, key, reason);
        repository.setState(key + ".damaged", value);
    }
}
