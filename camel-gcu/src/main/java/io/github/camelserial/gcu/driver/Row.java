package io.github.camelserial.gcu.driver;

import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What is known of a line. Its texts and fields are as in {@link Rows}.
 *
 * @param sure those that it has
 * @param perhaps those that it may have
 * @param open whether it may have any other too
 */
record Row(Set<Writing> sure, Set<Writing> perhaps, boolean open) {
    static final Row UNKNOWN = new Row(Set.of(), Set.of(), true);
    static final Row BLANK = new Row(Set.of(), Set.of(), false);

    /** With more than this in doubt, clearing the line is cheaper than erasing each. */
    private static final int MOST_IN_DOUBT = 8;

    Row with(Writing written) {
        List<Writing> kept = without(sure, written);
        if (!written.text().isEmpty()) {
            kept.add(Rows.at(written, 0, 0));
        }
        return new Row(setOf(kept), setOf(without(perhaps, written)), open && written instanceof Field);
    }

    /** A line that is like this one or like the other. */
    Row or(Row other) {
        if (equals(other)) {
            return this;
        }
        List<Writing> both = new ArrayList<>(sure);
        both.retainAll(other.sure);
        List<Writing> doubtful = new ArrayList<>();
        for (Set<Writing> writings : List.of(sure, perhaps, other.sure, other.perhaps)) {
            for (Writing writing : writings) {
                if (!both.contains(writing) && !doubtful.contains(writing)) {
                    doubtful.add(writing);
                }
            }
        }
        boolean anything = open || other.open || doubtful.size() > MOST_IN_DOUBT;
        return new Row(setOf(both), anything ? Set.of() : setOf(doubtful), anything);
    }

    /** All that it is known to have or suspected of, in a set that the caller may change. */
    Set<Writing> possible() {
        Set<Writing> all = new HashSet<>(sure);
        all.addAll(perhaps);
        return all;
    }

    /** A text's hash code is dear, and a set of one or two needs none. The writings have to be distinct. */
    private static Set<Writing> setOf(List<Writing> writings) {
        return Set.of(writings.toArray(Writing[]::new));
    }

    private static List<Writing> without(Set<Writing> writings, Writing later) {
        List<Writing> kept = new ArrayList<>(writings);
        kept.removeIf(old -> Rows.erases(later, old));
        return kept;
    }
}
