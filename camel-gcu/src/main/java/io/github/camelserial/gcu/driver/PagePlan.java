package io.github.camelserial.gcu.driver;

import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.RemoveLine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the cheapest telegrams from the page that a sign has to the one that is wanted. */
final class PagePlan {
    /** About what a link adds to each telegram, its answer included. */
    private static final int FRAME = 7;

    /** How many lines may leave or enter at one place before a rewrite is as good. */
    private static final int FURTHEST_MOVE = 4;

    private final int page;
    private final int height;
    private final Page wanted;

    PagePlan(int page, int height, Page wanted) {
        this.page = page;
        this.height = height;
        this.wanted = wanted;
    }

    static int cost(List<GcuCommand> telegrams) {
        return telegrams.stream()
                .mapToInt(telegram -> FRAME + telegram.payload().length())
                .sum();
    }

    /** The telegrams that mend each line where it is. */
    List<GcuCommand> inPlace(Page known) {
        List<GcuCommand> telegrams = new ArrayList<>();
        for (int line = 0; line < Math.max(height, wanted.rows().size()); line++) {
            telegrams.addAll(wanted.row(line).from(known.row(line), page, line));
        }
        return telegrams;
    }

    /** Like {@link #inPlace}, with the sign moving lines first where that is cheaper. */
    List<GcuCommand> withMoves(Page known) {
        List<GcuCommand> best = inPlace(known);
        boolean allOurs = IntStream.range(0, height)
                .allMatch(line -> wanted.row(line).complete() && known.row(line).complete());
        if (best.size() < 2 || !allOurs) {
            return best;
        }
        Page start = known;
        List<GcuCommand> moves = new ArrayList<>();
        for (int line = 0; line < height; line++) {
            List<GcuCommand> chosen = List.of();
            for (List<GcuCommand> candidate : candidates(start, line)) {
                List<GcuCommand> plan = Stream.of(moves, candidate, inPlace(after(start, candidate)))
                        .flatMap(List::stream)
                        .toList();
                if (cost(plan) < cost(best)) {
                    best = plan;
                    chosen = candidate;
                }
            }
            moves.addAll(chosen);
            start = after(start, chosen);
        }
        return best;
    }

    /** The moves at a line that bring a row to where it is wanted. */
    private List<List<GcuCommand>> candidates(Page known, int line) {
        List<List<GcuCommand>> candidates = new ArrayList<>();
        for (int distance = 1;
                distance <= FURTHEST_MOVE
                        && line + distance < height
                        && !known.row(line).equals(wanted.row(line));
                distance++) {
            if (resembles(known.row(line + distance), wanted.row(line))) {
                candidates.add(Collections.nCopies(distance, new RemoveLine(page, line)));
            }
            if (resembles(known.row(line), wanted.row(line + distance))) {
                candidates.add(Collections.nCopies(distance, new InsertLine(page, line)));
            }
        }
        return candidates;
    }

    private static boolean resembles(Row a, Row b) {
        return !Collections.disjoint(a.texts(), b.texts());
    }

    private Page after(Page known, List<GcuCommand> moves) {
        Page moved = known;
        for (GcuCommand move : moves) {
            moved = moved.after(move, height);
        }
        return moved;
    }
}
