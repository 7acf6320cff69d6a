package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the inventory says of one sign.
 *
 * @param wiring null if a mistake hides where it hangs
 * @param listed null for a sign without departures
 * @param origins the file and line of the sign under the empty key, and of some of its keys; none for the command line
 * @param mistakes each with its file and line. A sign that has any says that it has no information.
 */
@Internal
public record SignPlan(
        String id,
        String name,
        Set<String> tags,
        @Nullable Wiring wiring,
        Face face,
        Look look,
        @Nullable Listed listed,
        Map<String, String> origins,
        List<String> mistakes) {

    /** A GCU sign that is stated in code or on the command line. */
    public static SignPlan plain(Wiring wiring, Face face, Look look, Listed listed) {
        String id = wiring.bus() + "-" + wiring.address();
        return new SignPlan(id, id, Set.of(), wiring, face, look, listed, Map.of(), List.of());
    }

    /** Whether a running sign can take the other plan without starting again. */
    public boolean runsLike(SignPlan other) {
        return Objects.equals(wiring, other.wiring)
                && face.equals(other.face)
                && look.equals(other.look)
                && Objects.equals(listed, other.listed)
                && mistakes.isEmpty() == other.mistakes.isEmpty();
    }

    public SignPlan with(Wiring other) {
        return new SignPlan(id, name, tags, other, face, look, listed, origins, mistakes);
    }

    /** Without its device, because of that mistake. */
    SignPlan unwired(String mistake) {
        return new SignPlan(
                id,
                name,
                tags,
                null,
                face,
                look,
                listed,
                origins,
                Stream.concat(mistakes.stream(), Stream.of(locate("", mistake))).toList());
    }

    /** A problem with the place in the file of that key, or else of the sign. */
    public String locate(String key, String problem) {
        String origin = origins.getOrDefault(key, origins.get(""));
        return origin == null ? problem : origin + ": " + problem;
    }
}
