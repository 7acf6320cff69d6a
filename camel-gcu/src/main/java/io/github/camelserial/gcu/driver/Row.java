package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.model.Content;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What is known of a line. Its texts and fields are as in {@link Rows}.
 *
 * @param sure those that it has, in their order
 * @param perhaps those that it may have
 * @param open whether it may have any other too
 */
record Row(List<Writing> sure, List<Writing> perhaps, boolean open) {
    static final Row UNKNOWN = new Row(List.of(), List.of(), true);
    static final Row BLANK = new Row(List.of(), List.of(), false);

    /** With more than this in doubt, clearing the line is cheaper than erasing each. */
    private static final int MOST_IN_DOUBT = 8;

    Row with(Writing written) {
        List<Writing> kept = new ArrayList<>(sure);
        Rows.write(kept, written);
        List<Writing> doubtful = new ArrayList<>(perhaps);
        doubtful.removeIf(old -> Rows.erases(written, old));
        return new Row(List.copyOf(kept), List.copyOf(doubtful), open && written instanceof Field);
    }

    /** A line that is like this one or like the other. */
    Row or(Row other) {
        if (equals(other) || (sure.isEmpty() && other.equals(BLANK) && !open && perhaps.size() <= MOST_IN_DOUBT)) {
            return this;
        }
        List<Writing> both = new ArrayList<>(sure);
        both.retainAll(other.sure);
        List<Writing> doubtful = new ArrayList<>();
        for (List<Writing> writings : List.of(sure, perhaps, other.sure, other.perhaps)) {
            for (Writing writing : writings) {
                if (!both.contains(writing) && !doubtful.contains(writing)) {
                    doubtful.add(writing);
                }
            }
        }
        boolean anything = open || other.open || doubtful.size() > MOST_IN_DOUBT;
        return new Row(List.copyOf(both), anything ? List.of() : List.copyOf(doubtful), anything);
    }

    /** Whether it is known to be as wanted, so that no telegram is needed. */
    boolean shows(Content<GcuCommand> wanted) {
        return sure.containsAll(wanted.commands())
                && (wanted.partial() || (!open && wanted.commands().containsAll(possible())));
    }

    /** All that it is known to have or suspected of. */
    List<Writing> possible() {
        return perhaps.isEmpty()
                ? sure
                : Stream.concat(sure.stream(), perhaps.stream()).toList();
    }
}
