package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.DeviceDisplay;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.signs.inventory.Inventory;
import io.github.camelserial.signs.inventory.InventoryFile;
import io.github.camelserial.signs.inventory.Overrides;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.Wiring;
import io.github.camelserial.signs.network.Network;
import io.github.camelserial.signs.network.Pace;
import io.github.camelserial.timetable.TimetableComponent;
import io.github.camelserial.timetable.model.Notes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description =
                "Checks a network's file and its timetable without opening a port, and draws what a sign would show.",
        footerHeading = "%nExample:%n",
        footer = "  serialctl check network.yaml --sign mill-1")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
final class CheckCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The network's YAML file.")
    private Path file;

    @Option(names = "--sign", paramLabel = "ID", description = "Draw this sign with its departures.")
    private @Nullable String sign;

    @Option(
            names = "--at",
            paramLabel = "LOCAL-TIME",
            description = "The time of those departures, such as 2025-03-15T07:00. By default now.")
    private @Nullable String at;

    @Option(
            names = {"-p", "--property"},
            paramLabel = "KEY=VALUE",
            description = "A value for {{KEY}}; may be repeated.")
    private Properties properties = new Properties();

    private final AtomicInteger warnings = new AtomicInteger();

    @Override
    public Integer call() throws Exception {
        Cli.quietenOutageLogs();
        try (Session session = new Session(Map.of())) {
            CamelContext camel = session.context;
            camel.getPropertiesComponent().setOverrideProperties(properties);
            camel.getComponent("timetable", TimetableComponent.class).useNotes(Notes.lines(this::tell));
            camel.start();
            check(
                    camel,
                    new InventoryFile(file, Overrides.of(at, null, null), camel::resolvePropertyPlaceholders).read());
            return 0;
        } catch (IllegalArgumentException e) {
            throw Cli.lastOfLines(e, spec.commandLine());
        }
    }

    private void tell(String note) {
        if (note.startsWith("Warning")) {
            warnings.incrementAndGet();
        }
        spec.commandLine().getErr().println(Names.printable(note));
    }

    /** The signs run on simulated buses, so that the drivers themselves judge their options and their texts. */
    private void check(CamelContext camel, Inventory inventory) throws IOException {
        inventory.remarks().forEach(remark -> tell("Warning: " + remark));
        List<SignPlan> plans =
                inventory.signs().values().stream().map(CheckCommand::simulated).toList();
        Network network = Network.board(camel, Inventory.of(null, plans), Pace.ONCE, (plan, update) -> {});
        network.stopWithContext();
        network.signs("all").stream()
                .filter(status -> status.error() == null)
                .flatMap(status -> network.update(status.id()).stream())
                .toList()
                .forEach(CompletableFuture::join);
        String drawn = sign;
        if (drawn != null) {
            draw(
                    camel,
                    network,
                    Optional.ofNullable(inventory.signs().get(network.signId(drawn)))
                            .orElseThrow(() -> Names.unknown(
                                    "sign", drawn, inventory.signs().keySet())));
        }
        String mistakes = Stream.concat(
                        inventory.mistakes().stream(),
                        network.signs("all").stream()
                                .flatMap(status -> Stream.ofNullable(status.error()))
                                .flatMap(String::lines))
                .distinct()
                .collect(Collectors.joining("\n"));
        if (!mistakes.isEmpty()) {
            throw new IllegalArgumentException(mistakes);
        }
        long buses = plans.stream()
                .map(plan -> Objects.requireNonNull(plan.wiring()).bus())
                .distinct()
                .count();
        spec.commandLine()
                .getOut()
                .println("No mistakes in " + plans.size() + " sign(s) on " + buses + " bus(es)"
                        + (warnings.get() == 0 ? "." : ", but see the " + warnings + " warning(s)."));
    }

    private void draw(CamelContext camel, Network network, SignPlan plan) {
        Wiring wiring = plan.wiring();
        if (wiring != null
                && network.update(plan.id()).map(CompletableFuture::join).isPresent()) {
            String name = Names.of(wiring.device()) + (wiring.address() == null ? "" : " " + wiring.address());
            spec.commandLine().getOut().println(Names.printable(plan.id() + ": " + plan.name() + " " + plan.tags()));
            new DeviceDisplay(spec.commandLine().getOut())
                    .draw(SerialBusComponent.of(camel).simulators(wiring.bus()).stream()
                            .filter(device -> device.name().equals(name))
                            .toList());
        }
    }

    private static SignPlan simulated(SignPlan plan) {
        Wiring wiring = plan.wiring();
        return wiring == null
                ? plan
                : plan.with(new Wiring(wiring.device(), wiring.bus(), "sim:?baudRate=921600", wiring.address()));
    }
}
