package io.github.camelserial.gtd.reference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * What a display should show, as docs/gtd.md puts it. It is a value, and uses nothing of driver or simulator.
 *
 * @param kept false from a plain text or a command until the next statement or cover
 * @param doubtful whether a plain text or a command has failed since the screen was last written whole
 */
record ReferenceScreen(Map<Integer, Value> layers, boolean kept, boolean doubtful) {
    static final long NEVER = Long.MAX_VALUE;
    static final ReferenceScreen BLANK = new ReferenceScreen(Map.of(0, Value.forGood(Text.NONE)), true, false);

    /** The lines of the fields, and the rows that are not empty by their number. */
    record Text(String fields, Map<Integer, String> rows) {
        static final Text NONE = new Text("", Map.of());

        static Text of(String body, boolean grid) {
            Text text = grid ? NONE : NONE.withFields(body);
            List<String> lines = body.lines().toList();
            for (int i = 0; grid && i < lines.size(); i++) {
                text = text.written(i + 1, lines.get(i));
            }
            return text;
        }

        Text withFields(String body) {
            return new Text(body.stripTrailing(), rows);
        }

        Text written(int row, String characters) {
            Map<Integer, String> changed = new TreeMap<>(rows);
            String old = rows.getOrDefault(row, "");
            changed.put(row, characters + old.substring(Math.min(old.length(), characters.length())));
            changed.values().remove("");
            return new Text(fields, changed);
        }

        String plain() {
            List<String> lines = new ArrayList<>(fields.lines().toList());
            for (int row = 1; !rows.isEmpty() && row <= Collections.max(rows.keySet()); row++) {
                lines.add(rows.getOrDefault(row, ""));
            }
            return String.join("\n", lines);
        }
    }

    /** {@code fallback} is null for none. {@code perhapsHad} says that it has lain open, which may save it from expiry. */
    record Value(Text text, long until, long expires, Text fallback, boolean perhapsHad) {
        static Value forGood(Text text) {
            return new Value(text, NEVER, NEVER, null, false);
        }

        Value exposed() {
            return new Value(text, until, expires, fallback, expires != NEVER);
        }

        Value had() {
            return new Value(text, until, NEVER, fallback, false);
        }
    }

    int top() {
        return Collections.max(layers.keySet());
    }

    Text text() {
        return layers.get(top()).text();
    }

    /** After a statement; a null value withdraws a cover. */
    ReferenceScreen stated(int layer, Value value) {
        Map<Integer, Value> changed = with(layer, value);
        return value == null ? new ReferenceScreen(changed, kept, doubtful) : new ReferenceScreen(changed, true, false);
    }

    /** After a command, which ends the deadlines of layer 0. */
    ReferenceScreen edited(UnaryOperator<Text> change) {
        return new ReferenceScreen(
                with(0, Value.forGood(change.apply(layers.get(0).text()))), top() > 0, doubtful);
    }

    ReferenceScreen doubted() {
        return new ReferenceScreen(layers, kept, true);
    }

    /** The display was seen to hold the text that lies open. */
    ReferenceScreen seen() {
        return new ReferenceScreen(with(top(), layers.get(top()).had()), kept, doubtful && !kept);
    }

    /** What it can be at a later time. There are several where nobody knows whether the display has had a text. */
    List<ReferenceScreen> at(long now) {
        List<ReferenceScreen> outcomes = new ArrayList<>(List.of(this));
        layers.forEach((layer, value) -> {
            if (Math.min(value.until(), value.expires()) <= now) {
                List<ReferenceScreen> before = List.copyOf(outcomes);
                Text next = value.fallback() == null && layer == 0 ? Text.NONE : value.fallback();
                outcomes.replaceAll(screen -> screen.stated(layer, next == null ? null : Value.forGood(next)));
                if (value.until() > now && value.perhapsHad()) {
                    before.forEach(screen -> outcomes.add(screen.stated(layer, value.had())));
                }
            }
        });
        outcomes.replaceAll(ReferenceScreen::exposed);
        return outcomes;
    }

    private ReferenceScreen exposed() {
        return new ReferenceScreen(with(top(), layers.get(top()).exposed()), kept, doubtful);
    }

    private Map<Integer, Value> with(int layer, Value value) {
        Map<Integer, Value> changed = new HashMap<>(layers);
        changed.compute(layer, (key, old) -> value);
        return changed;
    }
}
