package io.github.camelserial.common.json;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The records of a sealed family, by their JSON names.
 *
 * @param <T> the family
 */
public final class Vocabulary<T> {
    private final String what;
    private final Map<String, Class<? extends T>> types = new TreeMap<>();

    /** {@code what} is the word for a member in errors, such as {@code operation}. */
    public Vocabulary(String what, List<Class<? extends T>> families) {
        this.what = what;
        families.forEach(this::collect);
    }

    private <F extends T> void collect(Class<F> family) {
        if (family.isSealed()) {
            for (Class<?> member : family.getPermittedSubclasses()) {
                collect(member.asSubclass(family));
            }
        } else {
            types.put(Names.of(family), family);
        }
    }

    /** This vocabulary with more families. */
    @Internal
    public Vocabulary<T> and(List<Class<? extends T>> families) {
        Vocabulary<T> both = new Vocabulary<>(what, families);
        both.types.putAll(types);
        return both;
    }

    /** All names, in alphabetical order. */
    public Set<String> names() {
        return Collections.unmodifiableSet(types.keySet());
    }

    /** The record of that name; an {@link IllegalArgumentException} offers the nearest if there is none. */
    public Class<? extends T> type(String name) {
        Class<? extends T> type = types.get(name.strip());
        if (type == null) {
            throw Names.unknown(what, name, types.keySet());
        }
        return type;
    }
}
