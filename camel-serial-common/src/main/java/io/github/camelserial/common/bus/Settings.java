package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Immutable values of {@link Setting}s. An option that an endpoint leaves out is absent here, rather than set to its
 * default, so that it cannot conflict with another endpoint's value.
 */
public final class Settings {
    /** No setting stated. */
    public static final Settings NONE = new Settings(Map.of());

    private final Map<Setting<?>, Object> values;

    private Settings(Map<Setting<?>, Object> values) {
        this.values = Map.copyOf(values);
    }

    /** These settings with one more, unless its value is null. */
    public <T> Settings with(Setting<T> setting, @Nullable T value) {
        return value == null ? this : new Settings(Map.of(setting, value)).over(this);
    }

    /** The value of a setting for which the driver has a default. */
    public <T> T get(Setting<T> setting) {
        return Objects.requireNonNull(find(setting), setting::toString);
    }

    /** The value, or null if there is none. */
    public <T> @Nullable T find(Setting<T> setting) {
        Object value = values.get(setting);
        return value == null ? null : setting.cast(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    /** These settings, with the others filling the gaps. */
    @Internal
    public Settings over(Settings others) {
        if (others.values.entrySet().containsAll(values.entrySet())) {
            return others;
        }
        Map<Setting<?>, Object> all = new HashMap<>(others.values);
        all.putAll(values);
        return new Settings(all);
    }

    /** Only those of these settings. */
    @Internal
    public Settings only(Collection<Setting<?>> settings) {
        Map<Setting<?>, Object> some = new HashMap<>(values);
        return some.keySet().retainAll(settings) ? new Settings(some) : this;
    }

    /** Both sets, combined as each setting says. */
    @Internal
    public Settings combine(Settings others) {
        Map<Setting<?>, Object> all = new HashMap<>(values);
        others.values.forEach((setting, value) -> all.merge(setting, value, setting::combine));
        return new Settings(all);
    }
}
