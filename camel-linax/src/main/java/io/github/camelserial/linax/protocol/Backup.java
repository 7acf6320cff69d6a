package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.JsonValue;
import io.github.camelserial.common.message.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A recorder's settings by name. It may hold only some.
 *
 * @param settings the values, as {@link Parameter#decode} gives them
 * @param raw the bytes of those settings whose values do not tell them, such as a number outside the manual's range
 */
public record Backup(Map<String, Object> settings, Map<String, Bytes> raw) implements JsonValue {

    public static final String FORMAT = "linax-backup";

    /** The version of a document without {@code raw}, which every release reads. */
    public static final int VERSION = 1;

    private static final int VERSION_WITH_RAW = 2;

    public Backup {
        Map<String, Object> checked = new LinkedHashMap<>();
        List<String> problems = new ArrayList<>();
        settings.forEach((name, value) -> {
            try {
                Parameter parameter = Parameters.named(name);
                if (!parameter.isSetting()) {
                    throw new IllegalArgumentException(parameter + " is not a setting");
                }
                checked.put(parameter.name(), value);
            } catch (IllegalArgumentException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        });
        refuse(problems);
        settings = Collections.unmodifiableMap(checked);
        raw.forEach((name, bytes) -> {
            Parameter parameter = Parameters.named(name);
            if (!parameter.isSetting() || bytes.length() != parameter.size()) {
                problems.add("raw has " + bytes.length() + " bytes for " + parameter + ", which do not fit");
            }
        });
        refuse(problems);
        raw = Collections.unmodifiableMap(new LinkedHashMap<>(raw));
    }

    public Backup(Map<String, Object> settings) {
        this(settings, Map.of());
    }

    /** The backup of what a recorder holds. */
    @Internal
    public static Backup of(Map<Parameter, Bytes> memory) {
        Map<String, Object> settings = new LinkedHashMap<>();
        Map<String, Bytes> raw = new LinkedHashMap<>();
        memory.forEach((parameter, bytes) -> {
            Object value = parameter.decode(bytes);
            settings.put(parameter.name(), value);
            if (!parameter.tryEncode(value).equals(Optional.of(bytes))) {
                raw.put(parameter.name(), bytes);
            }
        });
        return new Backup(settings, raw);
    }

    /** Opens a document. */
    public static Backup fromJson(Map<?, ?> document) {
        if (!FORMAT.equals(document.get("format"))) {
            throw new IllegalArgumentException("the document is no recorder backup: its format must be " + FORMAT);
        }
        String version = String.valueOf(document.get("version")).replaceFirst("\\.0$", "");
        if (!version.equals(String.valueOf(VERSION)) && !version.equals(String.valueOf(VERSION_WITH_RAW))) {
            throw new IllegalArgumentException(
                    version.matches("[1-9]\\d{0,8}")
                            ? "the backup has version " + version + ", but this release reads only up to "
                                    + VERSION_WITH_RAW + "; restore it with a newer release"
                            : "the backup's version must be a whole number from 1");
        }
        List<String> known = List.of("format", "version", "settings", "raw");
        for (Object key : document.keySet()) {
            if (!known.contains(String.valueOf(key))) {
                throw Names.unknown("part of a backup", String.valueOf(key), known);
            }
        }
        if (!(document.get("settings") instanceof Map<?, ?> given)) {
            throw new IllegalArgumentException("the backup's settings must be an object");
        }
        Map<String, Object> settings = new LinkedHashMap<>();
        given.forEach((name, value) -> {
            if (value == null) {
                throw new IllegalArgumentException(Parameters.named(String.valueOf(name)) + " is null");
            }
            settings.put(String.valueOf(name), value);
        });
        return new Backup(settings, raw(Objects.requireNonNullElse(document.get("raw"), Map.of())));
    }

    private static Map<String, Bytes> raw(Object part) {
        if (!(part instanceof Map<?, ?> given)) {
            throw new IllegalArgumentException("the backup's raw must be an object");
        }
        Map<String, Bytes> raw = new LinkedHashMap<>();
        given.forEach((key, hex) -> {
            String name = Parameters.named(String.valueOf(key)).name();
            raw.put(
                    name,
                    WriteRaw.convert(String.valueOf(hex))
                            .orElseThrow(() -> new IllegalArgumentException("raw must have hex text for " + name)));
        });
        return raw;
    }

    /**
     * The writes that would set everything; an {@link IllegalArgumentException} names every value that is not allowed.
     *
     * @deprecated These writes ignore {@link #raw}. Send a {@link Restore}, with {@code dryRun} to see what it would
     *     write.
     */
    @Deprecated(since = "1.2.0")
    public List<Write> writes() {
        return eachSetting((parameter, value) -> new Write(parameter.name(), value));
    }

    /** What a restore aims at; an {@link IllegalArgumentException} names every value that no recorder can have held. */
    @Internal
    public List<Target> targets() {
        return eachSetting((parameter, value) -> Target.of(parameter, value, raw.get(parameter.name())));
    }

    private <T> List<T> eachSetting(BiFunction<Parameter, Object, T> reader) {
        List<T> results = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (Parameter parameter : Parameters.all()) {
            Object value = settings.get(parameter.name());
            try {
                if (value != null) {
                    results.add(reader.apply(parameter, value));
                }
            } catch (IllegalArgumentException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        refuse(problems);
        return results;
    }

    @Override
    public Object toJson() {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("format", FORMAT);
        document.put("version", raw.isEmpty() ? VERSION : VERSION_WITH_RAW);
        document.put("settings", settings);
        if (!raw.isEmpty()) {
            document.put("raw", raw);
        }
        return document;
    }

    @Override
    public String toString() {
        return "Backup[" + settings.size() + " settings]";
    }

    private static void refuse(List<String> problems) {
        if (!problems.isEmpty()) {
            throw new IllegalArgumentException("in the backup, " + String.join("; ", problems));
        }
    }
}
