package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.PortSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The guesses for a device, in stages from the likeliest on. What the user has stated is not varied. */
final class SearchPlan {

    /** Devices leave the factory with a low address, and most keep one. */
    private static final List<Integer> LIKELY = List.of(1, 2, 3, 4, 5, 6, 7, 8, 0);

    private final List<Trial> likely = new ArrayList<>();
    private final List<Trial> otherAddresses = new ArrayList<>();
    private final List<Trial> otherLines = new ArrayList<>();
    private final List<Trial> rest = new ArrayList<>();

    /** A part of the search, named as its progress is shown. */
    record Stage(String name, List<Trial> trials) {}

    /** One set of endpoint options, with the addresses and line settings that go with it. */
    private record Variant(Uri endpoint, List<Integer> addresses, LineSettings usual) {}

    SearchPlan(Subject subject, List<Map<String, String>> options) {
        Map<String, String> stated = subject.device().options();
        List<Map<String, String>> agreeing = options.stream()
                .filter(variant -> variant.entrySet().stream()
                        .allMatch(option ->
                                option.getValue().equals(stated.getOrDefault(option.getKey(), option.getValue()))))
                .toList();
        List<Variant> variants = agreeing.stream()
                .map(subject.device()::orElse)
                .distinct()
                .map(endpoint -> variant(subject, endpoint))
                .filter(variant -> !variant.addresses.isEmpty())
                .toList();
        if (variants.isEmpty() && !agreeing.isEmpty()) {
            throw new IllegalArgumentException("--address names no address that the device can have");
        }
        PortSpec port = subject.port();
        for (Variant variant : variants) {
            // On a raw port the format counts only for deadlines, so one serves for all and the port can stay open.
            LineSettings first = port.lineSettings(subject.setsLine() ? variant.usual : variants.get(0).usual);
            add(subject, variant, new Trial(first, false, true, variant.endpoint), likely, otherAddresses);
        }
        for (int baudRate :
                subject.setsLine() && port.baudRate() == null ? subject.guide().baudRates() : List.of(0)) {
            variants.forEach(variant -> addOtherLines(subject, variant, baudRate));
        }
    }

    private static Variant variant(Subject subject, Uri endpoint) {
        DeviceEndpoint<?, ?> resolved = subject.resolve(endpoint);
        return new Variant(endpoint, subject.addresses(resolved), resolved.lineSettings());
    }

    private void addOtherLines(Subject subject, Variant variant, int baudRate) {
        PortSpec port = subject.port();
        LineSettings first = port.lineSettings(variant.usual);
        if (!subject.setsLine()) {
            boolean carried = first.dataBits() == 7 && first.parity() != LineSettings.Parity.NONE;
            if (carried && port.kind() != PortSpec.Kind.SIM) {
                add(subject, variant, new Trial(first, true, true, variant.endpoint), otherLines, otherLines);
            }
            return;
        }
        for (String format : port.format() == null ? subject.guide().formats(variant.usual) : List.of(first.format())) {
            LineSettings line = LineSettings.of(baudRate == 0 ? first.baudRate() : baudRate, format);
            if (!line.equals(first)) {
                add(subject, variant, new Trial(line, false, false, variant.endpoint), otherLines, rest);
            }
        }
    }

    private static void add(Subject subject, Variant variant, Trial trial, List<Trial> first, List<Trial> later) {
        boolean all = subject.namesAddresses() || variant.addresses.size() == 1;
        List<Integer> early = all
                ? variant.addresses
                : LIKELY.stream().filter(variant.addresses::contains).toList();
        early.forEach(address -> first.add(at(subject, trial, address)));
        variant.addresses.stream()
                .filter(address -> !early.contains(address))
                .forEach(address -> later.add(at(subject, trial, address)));
    }

    private static Trial at(Subject subject, Trial trial, int address) {
        if (address == DeviceId.NO_ADDRESS) {
            return trial;
        }
        Uri endpoint = new Uri(trial.endpoint().base(), Map.of("address", String.valueOf(address)))
                .with(trial.endpoint().options())
                .orElse(subject.guide().optionsAt(address));
        return new Trial(trial.line(), trial.softParity(), trial.usualLine(), endpoint);
    }

    /** The stages that take a minute or two together. {@code again} allows for a lost answer at the likeliest. */
    List<Stage> quick(boolean again) {
        return Stream.of(
                        new Stage("the usual settings", likely),
                        new Stage("the other addresses", otherAddresses),
                        new Stage("the usual settings once more", again ? likely : List.of()),
                        new Stage("other line settings", byPort(otherLines)))
                .filter(stage -> !stage.trials.isEmpty())
                .toList();
    }

    /** All that is left after those. */
    Stage rest() {
        return new Stage("the other addresses with other line settings", byPort(rest));
    }

    /** Those that share a port together, so that it is opened seldom. */
    private static List<Trial> byPort(List<Trial> trials) {
        return trials.stream()
                .collect(Collectors.groupingBy(Trial::line, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(List::stream)
                .toList();
    }
}
