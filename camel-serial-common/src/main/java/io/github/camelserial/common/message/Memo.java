package io.github.camelserial.common.message;

import io.github.camelserial.common.api.Internal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the latest result of a pure function, such as the picture for what is wanted of a sign. Any thread may use
 * it. It is no part of its owner's value, so all memos are equal.
 *
 * @param <K> the function's argument, which has to be immutable
 * @param <V> its result
 */
@Internal
public final class Memo<K, V> {

    private volatile @Nullable Entry<K, V> latest;

    private record Entry<K, V>(K key, V value) {}

    /** The function's result, which is worked out only if the key differs from the one before. */
    @SuppressWarnings("ReferenceEquality")
    public V get(K key, Function<K, V> function) {
        Entry<K, V> known = latest;
        if (known == null || known.key != key) {
            // An equal key takes the place of the old one, so that the next comparison is one of identity.
            known = new Entry<>(key, known != null && known.key.equals(key) ? known.value : function.apply(key));
            latest = known;
        }
        return known.value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Memo<?, ?>;
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
