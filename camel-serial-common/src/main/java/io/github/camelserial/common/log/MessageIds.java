package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/**
 * The ids of a device's latest messages, each as 64 bits of its SHA-256. They lie in pages, so that a store writes a
 * full page once rather than with each message.
 *
 * @param pages the oldest first; only the last still grows
 */
@Internal
public record MessageIds(List<Page> pages) {

    public static final MessageIds NONE = new MessageIds(List.of());

    /** At least this many ids are remembered. */
    public static final int REMEMBERED = 1000;

    private static final int PAGE_SIZE = 25;

    /** Some ids. */
    @Internal
    public static final class Page {

        private final long[] hashes;

        private Page(long[] hashes) {
            this.hashes = hashes;
        }

        /** Reads what {@link #toString} gives, or throws an {@link IllegalArgumentException}. */
        public static Page parse(String text) {
            LongBuffer read = ByteBuffer.wrap(Base64.getDecoder().decode(text)).asLongBuffer();
            long[] hashes = new long[read.remaining()];
            read.get(hashes);
            return new Page(hashes);
        }

        private boolean has(long hash) {
            for (long each : hashes) {
                if (each == hash) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public String toString() {
            ByteBuffer bytes = ByteBuffer.allocate(hashes.length * Long.BYTES);
            bytes.asLongBuffer().put(hashes);
            return Base64.getEncoder().encodeToString(bytes.array());
        }
    }

    boolean has(String id) {
        return indexOf(hash(id)) >= 0;
    }

    /** An id that is there already becomes one of the latest, since a sender may use it again. */
    MessageIds with(String id) {
        long hash = hash(id);
        int index = indexOf(hash);
        if (index >= 0 && index >= pages.size() - 2) {
            return this;
        }
        List<Page> changed = new ArrayList<>(index < 0 ? pages : without(id).pages);
        boolean fits = !changed.isEmpty() && changed.get(changed.size() - 1).hashes.length < PAGE_SIZE;
        long[] last = fits ? changed.remove(changed.size() - 1).hashes : new long[0];
        long[] grown = Arrays.copyOf(last, last.length + 1);
        grown[last.length] = hash;
        changed.add(new Page(grown));
        if (changed.stream().skip(1).mapToInt(page -> page.hashes.length).sum() >= REMEMBERED) {
            changed.remove(0);
        }
        return new MessageIds(List.copyOf(changed));
    }

    MessageIds without(String id) {
        long hash = hash(id);
        int index = indexOf(hash);
        if (index < 0) {
            return this;
        }
        List<Page> changed = new ArrayList<>(pages);
        long[] rest = Arrays.stream(pages.get(index).hashes)
                .filter(each -> each != hash)
                .toArray();
        changed.set(index, new Page(rest));
        changed.removeIf(page -> page.hashes.length == 0);
        return new MessageIds(List.copyOf(changed));
    }

    private int indexOf(long hash) {
        int index = pages.size() - 1;
        while (index >= 0 && !pages.get(index).has(hash)) {
            index--;
        }
        return index;
    }

    private static long hash(String id) {
        try {
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(id.getBytes(StandardCharsets.UTF_8)))
                    .getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
