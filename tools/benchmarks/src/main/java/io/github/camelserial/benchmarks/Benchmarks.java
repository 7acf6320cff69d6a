package io.github.camelserial.benchmarks;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.common.message.Check;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code benchmarks} command. */
@Command(
        name = "benchmarks",
        description = "Measures the components against the wire and their peers, and prints a line for each figure.")
public final class Benchmarks implements Callable<Integer> {
    private static final String NO_FEED = "left out, since it needs --gtfs";

    enum Part {
        LINE,
        FRESH,
        MODBUS,
        REFILL,
        DAY,
        DELAYS,
        FONTS,
        LIVE,
        BOARDS,
        NETWORK,
        HISTORY,
        PRIORITY,
        DEAD,
        SCALE,
        STORE,
        BRIDGE,
        IDLE
    }

    @Parameters(paramLabel = "PART", description = "Some of ${COMPLETION-CANDIDATES}. By default all.")
    private List<Part> parts = List.of(Part.values());

    @Option(
            names = "--gtfs",
            paramLabel = "ZIP|DIR",
            description = "The feed for DAY, DELAYS and FONTS, which are left out without one.")
    private @Nullable Path gtfs;

    @Option(names = "--day", paramLabel = "DATE", description = "The day of the feed. Default: today.")
    private LocalDate day = LocalDate.now(ZoneId.systemDefault());

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of DELAYS and FONTS. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(
            names = "--poll",
            paramLabel = "SECONDS",
            description = "How often SCALE polls each sign. Default: ${DEFAULT-VALUE}.")
    private int poll = 5;

    @Option(names = "--signs", paramLabel = "N", description = "How many NETWORK has. Default: ${DEFAULT-VALUE}.")
    private int signs = 10_000;

    @Option(
            names = "--disk",
            paramLabel = "DIR",
            description = "Where a part makes its folder, and removes it again. Default: the working directory.")
    private Path disk = Path.of(".");

    @Option(
            names = "--serialctl",
            paramLabel = "FILE",
            description = "The launcher for FRESH and FONTS. Default: ${DEFAULT-VALUE}.")
    private Path serialctl = Path.of("bin", "serialctl");

    @Option(
            names = "--mq-bridge",
            paramLabel = "FILE",
            description = "The launcher for BRIDGE. Default: ${DEFAULT-VALUE}.")
    private Path bridge = Path.of("bin", "mq-bridge");

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description =
                    "An MQTT broker for BRIDGE, such as mqtt://127.0.0.1:1883, which is left with its sessions and retained topics; or embedded.")
    private @Nullable String broker;

    @Option(
            names = "--database",
            paramLabel = "URL",
            description =
                    "The JDBC URL of an empty PostgreSQL database for HISTORY, which is left with its rows. By default SQLite.")
    private @Nullable String database;

    public static void main(String[] args) {
        Cli.main(new Benchmarks(), args);
    }

    @Override
    public Integer call() throws Exception {
        Cli.quietenOutageLogs();
        Bench.quietenProtobuf();
        for (Part part : parts) {
            System.out.println(part + ": "
                    + switch (part) {
                        case LINE -> LineShare.measure();
                        case FRESH -> FreshSender.compare(serialctl);
                        case MODBUS -> ModbusPeers.compare();
                        case REFILL -> Refill.measure();
                        case DAY -> gtfs == null ? NO_FEED : Day.bytes(gtfs, day);
                        case DELAYS -> gtfs == null ? NO_FEED : BoardDay.compare(gtfs, day, seed);
                        case FONTS -> gtfs == null ? NO_FEED : BoardDay.withFonts(gtfs, day, seed, serialctl);
                        case LIVE -> LargeLiveFeed.measure(disk);
                        case BOARDS -> Boards.measure(disk);
                        case NETWORK -> WholeNetwork.measure(disk, Check.range("--signs", signs, 2, 10_000));
                        case HISTORY -> LongHistory.measure(disk, database);
                        case PRIORITY -> Arbitration.urgentWait();
                        case DEAD -> Arbitration.withDeadSigns();
                        case SCALE -> Scale.compare(Duration.ofSeconds(Check.range("--poll", poll, 1, 3600)));
                        case STORE -> Store.compare(disk);
                        case BRIDGE ->
                            broker == null
                                    ? "left out, since it needs --broker"
                                    : BridgeSizing.measure(bridge, disk, broker.equals("embedded") ? null : broker);
                        case IDLE -> Idle.measure();
                    });
        }
        return 0;
    }
}
