package io.github.camelserial.common.json;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The records of a sealed family, by their JSON names.
 *
 * @param <T> the family
 */
public final class Vocabulary<T> {
    /** Each endpoint has vocabularies, and a network has tens of thousands of endpoints, so a family is listed once. */
    private static final ClassValue<Map<String, Class<?>>> MEMBERS = new ClassValue<>() {
        @Override
        protected Map<String, Class<?>> computeValue(Class<?> family) {
            if (!family.isSealed()) {
                return Map.of(Names.of(family), family);
            }
            Map<String, Class<?>> members = new HashMap<>();
            for (Class<?> member : family.getPermittedSubclasses()) {
                members.putAll(get(member));
            }
            return members;
        }
    };

    private final String what;
    private final List<Class<? extends T>> families;

    /** {@code what} is the word for a member in errors, such as {@code operation}. */
    public Vocabulary(String what, List<Class<? extends T>> families) {
        this.what = what;
        this.families = List.copyOf(families);
    }

    /** This vocabulary with more families. */
    @Internal
    public Vocabulary<T> and(List<Class<? extends T>> more) {
        List<Class<? extends T>> both = new ArrayList<>(more);
        both.addAll(families);
        return new Vocabulary<>(what, both);
    }

    /** All names, in alphabetical order. */
    public Set<String> names() {
        Set<String> names = new TreeSet<>();
        families.forEach(family -> names.addAll(MEMBERS.get(family).keySet()));
        return Collections.unmodifiableSet(names);
    }

    /** The record of that name; an {@link IllegalArgumentException} offers the nearest if there is none. */
    public Class<? extends T> type(String name) {
        // Where two families have the name, the later one counts.
        for (int i = families.size() - 1; i >= 0; i--) {
            Class<?> type = MEMBERS.get(families.get(i)).get(name.strip());
            if (type != null) {
                return type.asSubclass(families.get(i));
            }
        }
        throw Names.unknown(what, name, names());
    }
}
