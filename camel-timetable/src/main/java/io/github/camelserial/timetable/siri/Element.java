package io.github.camelserial.timetable.siri;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.timetable.model.Translated;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One element of SIRI with all that it holds. A path such as {@code MonitoredCall/AimedDepartureTime} leads into it. */
@Internal
public final class Element {

    private static final int MOST_REPEATS = 16;

    /** About the memory that a text takes beside its characters. */
    private static final int OVERHEAD = 80;

    final String name;
    final List<Element> children = new ArrayList<>(0);
    String language = "";

    /** As it came. Most texts are never asked for, so they are cleaned only then. */
    String raw = "";

    Element(String name) {
        this.name = name;
    }

    /** The elements at that path; itself for the empty path. */
    public List<Element> all(String path) {
        List<Element> found = new ArrayList<>(1);
        collect(path, 0, found);
        return found;
    }

    /** The elements of that name at any depth. */
    public Stream<Element> within(String wanted) {
        return children.stream().flatMap(child -> child.name.equals(wanted) ? Stream.of(child) : child.within(wanted));
    }

    /** The texts at the first of the paths that has any. */
    public Translated translated(String... paths) {
        for (String path : paths) {
            List<Translated.Version> versions = all(path).stream()
                    .map(element -> new Translated.Version(element.language, element.own()))
                    .filter(version -> !version.text().isEmpty())
                    .limit(MOST_REPEATS)
                    .toList();
            if (!versions.isEmpty()) {
                return new Translated(versions);
            }
        }
        return new Translated(List.of());
    }

    /** The first text at the first of the paths that has any, or empty. */
    public String text(String... paths) {
        for (String path : paths) {
            for (Element element : all(path)) {
                String text = element.own();
                if (!text.isEmpty()) {
                    return text;
                }
            }
        }
        return "";
    }

    /** The first time that can be read at any of the paths. */
    public @Nullable SiriTime time(String... paths) {
        for (String path : paths) {
            SiriTime time = SiriTime.parse(text(path));
            if (time != null) {
                return time;
            }
        }
        return null;
    }

    /** Whether the text at the path is one of those. JSON may have {@code NO_BOARDING} for {@code noBoarding}. */
    public boolean says(String path, String... values) {
        String text = text(path).replace("_", "");
        return !text.isEmpty() && Stream.of(values).anyMatch(text::equalsIgnoreCase);
    }

    public boolean isTrue(String path) {
        return says(path, "true", "1");
    }

    /** Its texts as one, for an error. */
    public String summary() {
        return leaves().map(Element::own)
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(Collectors.joining(": "));
    }

    /** About the memory that its texts take. */
    public int size() {
        return leaves().mapToInt(leaf -> OVERHEAD + leaf.raw.length()).sum();
    }

    private Stream<Element> leaves() {
        return children.isEmpty() ? Stream.of(this) : children.stream().flatMap(Element::leaves);
    }

    private String own() {
        return raw.isEmpty() ? raw : Texts.oneLine(Texts.clean(raw));
    }

    private void collect(String path, int from, List<Element> found) {
        if (from >= path.length()) {
            found.add(this);
            return;
        }
        int slash = path.indexOf('/', from);
        int end = slash < 0 ? path.length() : slash;
        for (Element child : children) {
            if (child.name.length() == end - from && path.startsWith(child.name, from)) {
                child.collect(path, end + 1, found);
            }
        }
    }
}
