package io.github.camelserial.linax.driver;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.linax.protocol.Backup;
import io.github.camelserial.linax.protocol.Parameter;
import io.github.camelserial.linax.protocol.Restore;
import io.github.camelserial.linax.protocol.Target;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The books of a restore: what is wanted, what the recorder was last found to hold, and what has been written. */
final class Restoration {

    private final List<Target> targets;
    private final List<String> forbidden;
    private final Map<Parameter, Bytes> found = new HashMap<>();
    private final Set<String> written = new LinkedHashSet<>();
    private final Map<Parameter, String> obstacles = new HashMap<>();

    /** Without {@code service}, the service parameters are left alone. */
    Restoration(Backup backup, boolean service) {
        List<Target> all = backup.targets();
        targets = all.stream().filter(target -> service || !isService(target)).toList();
        forbidden = all.stream()
                .filter(target -> !service && isService(target))
                .map(target -> target.parameter().name())
                .toList();
    }

    static boolean isService(Target target) {
        return target.parameter().access() == Parameter.Access.SERVICE;
    }

    List<Target> targets() {
        return targets;
    }

    void found(Map<Parameter, Bytes> memory) {
        found.putAll(memory);
    }

    /** A copy of what was last found. */
    Map<Parameter, Bytes> found() {
        return Map.copyOf(found);
    }

    void wrote(Target target) {
        written.add(target.parameter().name());
        obstacles.remove(target.parameter());
    }

    void hindered(Target target, String obstacle) {
        obstacles.put(target.parameter(), obstacle);
    }

    boolean isHindered(Target target) {
        return obstacles.containsKey(target.parameter());
    }

    int writtenCount() {
        return written.size();
    }

    /** What is to be written. Once a value is there, bytes that a recorder keeps in its own way are left to it. */
    List<Target> due() {
        return targets.stream()
                .filter(target -> !target.encodings().isEmpty() && !target.isExactly(held(target)))
                .filter(target -> !written.contains(target.parameter().name()) || !target.isMetBy(held(target)))
                .toList();
    }

    /** The values within the manual's range that the recorder does not hold, each with the reason. */
    List<String> failures() {
        return targets.stream()
                .filter(target -> target.allowed() && !target.isMetBy(held(target)))
                .map(target -> change(target) + " (" + obstacles.getOrDefault(target.parameter(), "not kept") + ")")
                .toList();
    }

    Restore.Report report() {
        List<Target> left =
                beyondRange().filter(target -> !target.isMetBy(held(target))).toList();
        List<String> kept = written.stream()
                .filter(name -> left.stream()
                        .noneMatch(target -> target.parameter().name().equals(name)))
                .toList();
        return new Restore.Report(kept, skipped(left), warnings(left));
    }

    Restore.Plan plan() {
        List<Target> left = beyondRange()
                .filter(target -> target.encodings().isEmpty() && !target.isMetBy(held(target)))
                .toList();
        List<Restore.Change> changes = due().stream()
                .filter(target -> !isHindered(target))
                .map(this::change)
                .toList();
        return new Restore.Plan(changes, skipped(left), warnings(left));
    }

    private Stream<Target> beyondRange() {
        return targets.stream().filter(target -> !target.allowed());
    }

    private List<String> skipped(List<Target> left) {
        return Stream.concat(
                        forbidden.stream(),
                        left.stream().map(target -> target.parameter().name()))
                .toList();
    }

    private @Nullable List<String> warnings(List<Target> left) {
        Stream<String> beyond = beyondRange()
                .map(target -> target.parameter() + " is "
                        + Names.quote(target.parameter().shown(target.value()))
                        + " in the backup, which is outside the manual's range; it is "
                        + (left.contains(target) ? "skipped" : "restored as it is"));
        Stream<String> refused = targets.stream()
                .filter(target -> target.allowed() && isHindered(target) && !target.isMetBy(held(target)))
                .map(target -> change(target) + " (" + obstacles.get(target.parameter()) + ")");
        List<String> warnings = Stream.concat(beyond, refused).toList();
        return warnings.isEmpty() ? null : warnings;
    }

    private Restore.Change change(Target target) {
        Parameter parameter = target.parameter();
        return new Restore.Change(
                parameter.name(), parameter.shown(target.value()), parameter.shown(parameter.decode(held(target))));
    }

    private Bytes held(Target target) {
        return Objects.requireNonNull(found.get(target.parameter()));
    }
}
