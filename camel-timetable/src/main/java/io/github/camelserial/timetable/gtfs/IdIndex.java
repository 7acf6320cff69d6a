package io.github.camelserial.timetable.gtfs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A map for the hundreds of thousands of ids in a country's feed. It keeps a 64-bit hash in place of each id, which
 * takes a quarter of the memory. That two of a million ids share a hash has a chance of one in 30 million.
 */
final class IdIndex<V> {

    private static final long FNV_OFFSET = 0xcbf29ce484222325L;
    private static final long FNV_PRIME = 0x100000001b3L;
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private long[] hashes = new long[16];
    private List<@Nullable V> values = new ArrayList<>(Collections.nCopies(hashes.length, null));
    private int size;

    void put(String id, V value) {
        if (size >= hashes.length / 4 * 3) {
            grow();
        }
        place(hash(id), value);
    }

    @Nullable
    V get(String id) {
        return values.get(slot(hash(id)));
    }

    private void place(long hash, V value) {
        int slot = slot(hash);
        hashes[slot] = hash;
        size += values.set(slot, value) == null ? 1 : 0;
    }

    /** Where that hash is, or the free slot where it belongs. */
    private int slot(long hash) {
        int mask = hashes.length - 1;
        int slot = (int) ((hash * GOLDEN_RATIO) >>> 32) & mask;
        while (values.get(slot) != null && hashes[slot] != hash) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        long[] oldHashes = hashes;
        List<@Nullable V> oldValues = values;
        hashes = new long[oldHashes.length * 2];
        values = new ArrayList<>(Collections.nCopies(hashes.length, null));
        size = 0;
        for (int i = 0; i < oldHashes.length; i++) {
            V value = oldValues.get(i);
            if (value != null) {
                place(oldHashes[i], value);
            }
        }
    }

    private static long hash(String id) {
        long hash = FNV_OFFSET;
        for (int i = 0; i < id.length(); i++) {
            hash = (hash ^ id.charAt(i)) * FNV_PRIME;
        }
        return hash;
    }
}
