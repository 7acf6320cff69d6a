package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.model.Content;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Telegrams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;

/**
 * All telegrams from the page that a sign has to the one that is wanted.
 *
 * @param page its number
 * @param wanted by line; a line that is absent is left alone
 */
record PagePlan(int page, SortedMap<Integer, Content<GcuCommand>> wanted) {

    /** Mends each line where it is. */
    List<GcuCommand> inPlace(Page known) {
        List<Integer> lines = new ArrayList<>(wanted.keySet());
        boolean crowded =
                lines.stream().mapToInt(line -> had(known, line) + gets(line)).sum() > Telegrams.FIELDS_PER_PAGE;
        if (crowded) {
            lines.sort(Comparator.comparingInt(line -> gets(line) - had(known, line)));
        } else {
            // Rows that go away go first, so that a short notice never stands above the departures that it replaces.
            lines.sort(Comparator.comparing(
                    line -> gets(line) > 0 || known.row(line).sure().isEmpty()));
        }
        List<GcuCommand> telegrams = new ArrayList<>();
        for (int line : lines) {
            RowPlan.between(known.row(line), row(line))
                    .forEach(telegram -> telegrams.add(RowPlan.at(telegram, page, line)));
        }
        if (crowded) {
            // A sign whose page is full drops a new field without a word, so room is made first.
            telegrams.sort(Comparator.comparing(
                    telegram -> telegram instanceof Field field && !field.text().isEmpty()));
        }
        return telegrams;
    }

    /** Like {@link #inPlace}, with a sign of that height moving lines first where that is cheaper. */
    List<GcuCommand> withMoves(Page known, int height) {
        List<GcuCommand> inPlace = inPlace(known);
        boolean allOurs = wanted.size() == height && wanted.values().stream().noneMatch(Content::partial);
        if (!allOurs || RowPlan.cost(inPlace) <= RowPlan.LINE_COST) {
            return inPlace;
        }
        List<GcuCommand> telegrams = new Alignment(known, List.copyOf(wanted.values())).moves(page);
        Page moved = known;
        for (GcuCommand move : telegrams) {
            moved = moved.moved(move, height);
        }
        telegrams.addAll(inPlace(moved));
        return telegrams;
    }

    private Content<GcuCommand> row(int line) {
        return Objects.requireNonNull(wanted.get(line));
    }

    private int gets(int line) {
        return row(line).commands().size();
    }

    /** An unknown line is taken to be as full as the one that replaces it. */
    private int had(Page known, int line) {
        Row row = known.row(line);
        return Math.max(row.possible().size(), row.open() ? gets(line) : 0);
    }
}
