package io.github.camelserial.signs.notice;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Chooses signs. {@code tag:north line:S1, mill-1} is the signs in the north that show line S1, and the sign mill-1. A name
 * with a space or a comma stands in double quotes, as in {@code stop:"Market Square"}. Letter case does not count.
 *
 * @param groups a sign is chosen if all the terms of any group hold for it
 */
@Internal
public record Selector(List<List<Term>> groups) {

    private static final Pattern TOKEN = Pattern.compile("\\G\\s*(?:(,)|(?:(\\p{L}+):)?(?:\"([^\"]+)\"|([^\\s,\"]+)))");

    /** What a term asks of a sign. */
    @Internal
    public enum Kind {
        ID,
        TAG,
        STOP,
        LINE
    }

    /** One condition. The id {@code all} stands for every sign. */
    @Internal
    public record Term(Kind kind, String name) {

        boolean isAll() {
            return kind == Kind.ID && name.equals("all");
        }

        @Override
        public String toString() {
            return (kind == Kind.ID ? "" : Names.of(kind) + ":") + name;
        }
    }

    public static Selector parse(String text) {
        List<List<Term>> groups = new ArrayList<>(List.of(new ArrayList<>()));
        String rest = Texts.clean(text).replace('\u00a0', ' ').strip();
        Matcher token = TOKEN.matcher(rest);
        int end = 0;
        for (; token.find(); end = token.end()) {
            if (token.group(1) != null) {
                groups.add(new ArrayList<>());
            } else {
                Kind kind = token.group(2) == null
                        ? Kind.ID
                        : Names.parse("kind of term in to", Kind.class, token.group(2));
                groups.get(groups.size() - 1)
                        .add(new Term(kind, Target.key(Objects.requireNonNullElse(token.group(3), token.group(4)))));
            }
        }
        groups.removeIf(List::isEmpty);
        if (groups.isEmpty() || end < rest.length()) {
            throw new IllegalArgumentException(
                    "to must be terms such as all, mill-1, tag:north, stop:\"Market Square\" or line:S1, but is "
                            + Names.quote(text));
        }
        return new Selector(groups);
    }

    public boolean selects(Target sign) {
        for (List<Term> group : groups) {
            if (selects(group, sign)) {
                return true;
            }
        }
        return false;
    }

    /** Whether it chooses every sign, whichever there are. */
    public boolean isAll() {
        return groups.stream().anyMatch(group -> group.stream().allMatch(Term::isAll));
    }

    /** Whether it asks for what only the timetable can tell. */
    public boolean needsTimetable() {
        return groups.stream().flatMap(List::stream).anyMatch(term -> term.kind == Kind.STOP || term.kind == Kind.LINE);
    }

    /** Refuses a group that selects none of those signs, since that is a slip which would go unnoticed. */
    public void check(Collection<Target> signs) {
        for (List<Term> group : groups) {
            if (signs.stream().noneMatch(sign -> selects(group, sign))) {
                String hint = group.size() > 1
                        ? "; with spaces between them all terms must hold, and a name with a space needs double quotes"
                        : nearest(group.get(0), signs);
                throw new IllegalArgumentException(
                        Names.quote(group.stream().map(Term::toString).collect(Collectors.joining(" ")))
                                + " selects no sign" + hint);
            }
        }
    }

    private static String nearest(Term term, Collection<Target> signs) {
        for (Kind kind : Kind.values()) {
            if (signs.stream().anyMatch(sign -> sign.names(kind).contains(term.name))) {
                return "; did you mean " + Names.printable(new Term(kind, term.name).toString()) + "?";
            }
        }
        List<String> near = Names.nearest(
                term.name,
                signs.stream()
                        .flatMap(sign -> sign.names(term.kind).stream())
                        .collect(Collectors.toCollection(TreeSet::new)),
                3);
        return near.isEmpty() ? "" : "; the nearest that there are: " + Names.printable(String.join(", ", near));
    }

    private static boolean selects(List<Term> group, Target sign) {
        for (Term term : group) {
            if (!term.isAll() && !sign.names(term.kind).contains(term.name)) {
                return false;
            }
        }
        return true;
    }
}
