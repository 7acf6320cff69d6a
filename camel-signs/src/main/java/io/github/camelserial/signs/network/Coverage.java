package io.github.camelserial.signs.network;

import io.github.camelserial.signs.notice.Notice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * How far a notice has got.
 *
 * @param showing false before its start, and outside its days and hours; it is then on no sign
 * @param signs how many it selects
 * @param confirmed how many of those have acknowledged it
 * @param covered how many show a higher layer in its place
 * @param sent how many have been sent it, and never answer
 * @param lacking the ids of the others
 */
public record Coverage(
        String id, boolean showing, int signs, int confirmed, int covered, int sent, List<String> lacking) {
    /** What has become of a notice on one sign. */
    enum Fate {
        CONFIRMED,
        COVERED,
        SENT,
        LACKING
    }

    static Coverage of(Notice notice, boolean showing, List<Sign> selected) {
        Map<Fate, List<String>> ids = new EnumMap<>(Fate.class);
        for (Sign sign : showing ? selected : List.<Sign>of()) {
            ids.computeIfAbsent(sign.fate(notice), fate -> new ArrayList<>())
                    .add(sign.plan().id());
        }
        return new Coverage(
                notice.id(),
                showing,
                selected.size(),
                ids.getOrDefault(Fate.CONFIRMED, List.of()).size(),
                ids.getOrDefault(Fate.COVERED, List.of()).size(),
                ids.getOrDefault(Fate.SENT, List.of()).size(),
                ids.getOrDefault(Fate.LACKING, List.of()));
    }
}
