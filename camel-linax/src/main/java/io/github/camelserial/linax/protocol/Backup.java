package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.message.JsonValue;
import io.github.camelserial.common.message.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A recorder's settings by name. Making one checks them all. It may hold only some. */
public record Backup(Map<String, Object> settings) implements JsonValue {
    public static final String FORMAT = "linax-backup";
    public static final int VERSION = 1;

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
    }

    /** Opens a document. */
    public static Backup fromJson(Map<?, ?> document) {
        if (!FORMAT.equals(document.get("format"))) {
            throw new IllegalArgumentException("the document is no recorder backup: its format must be " + FORMAT);
        }
        String version = String.valueOf(document.get("version")).replaceFirst("\\.0$", "");
        if (!version.equals(String.valueOf(VERSION))) {
            throw new IllegalArgumentException(
                    version.matches("[1-9]\\d{0,8}")
                            ? "the backup has version " + version + ", but this release reads only version " + VERSION
                                    + "; restore it with a newer release"
                            : "the backup's version must be a whole number from 1");
        }
        List<String> known = List.of("format", "version", "settings");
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
        return new Backup(settings);
    }

    /** The writes that would set everything; an {@link IllegalArgumentException} names every value that is not allowed. */
    public List<Write> writes() {
        List<Write> writes = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (Parameter parameter : Parameters.all()) {
            Object value = settings.get(parameter.name());
            try {
                if (value != null) {
                    writes.add(new Write(parameter.name(), value));
                }
            } catch (IllegalArgumentException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        refuse(problems);
        return writes;
    }

    @Override
    public Object toJson() {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("format", FORMAT);
        document.put("version", VERSION);
        document.put("settings", settings);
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
