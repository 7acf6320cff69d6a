package io.github.camelserial.benchmarks;

import io.github.camelserial.signs.SignsOperation;
import io.github.camelserial.signs.network.SignStatus;
import io.github.camelserial.signs.notice.Notice;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.util.FileUtil;

/** Signs at the stops of a {@link City}, run by {@code signs:} with live data and history. The host and the signs each have a process. */
public final class WholeNetwork {
    private static final Duration WARM_UP = Duration.ofMinutes(2);
    private static final Duration WATCHED = Duration.ofMinutes(2);
    private static final String NOTICE = "No service today";
    private static final String[] TWO_LANGUAGES = {
        NOTICE
                + "\nA storm has brought down trees and power lines. Please do not travel, and keep away from the tracks.",
        "Heute kein Verkehr\nEin Sturm hat Bäume und Leitungen umgeworfen. Bitte bleiben Sie zu Hause, und meiden Sie die Gleise."
    };
    private static final String OWN_NOTICE = "Stop moved";

    /** A short notice is over so soon that its time depends on what else falls into it, such as a live message. */
    private static final int SHORT_NOTICES = 3;

    private final Path folder;
    private final int count;
    private final Child farm;
    private final List<String> ports;
    private final ProducerTemplate template;

    private WholeNetwork(Path folder, int count, Child farm, CamelContext camel) throws IOException {
        this.folder = folder;
        this.count = count;
        this.farm = farm;
        ports = List.of(farm.answer().split(","));
        template = camel.createProducerTemplate();
    }

    static String measure(Path disk, int count) throws IOException {
        Path folder = Files.createTempDirectory(disk, "network").toAbsolutePath();
        City city = new City(10_000);
        try (LiveServer live = new LiveServer(city, 45, 10)) {
            city.write(Files.createDirectory(folder.resolve("feed")));
            Files.writeString(
                    folder.resolve("network.yaml"),
                    "version: 1\ngtfs: feed\nstate: state\nsigns: signs.csv\noptions: {pollInterval: 10s}\nrealtime: "
                            + live.url());
            try (Child host = new Child("1g", WholeNetwork.class, folder, count)) {
                return host.answer();
            }
        } finally {
            FileUtil.removeDir(folder.toFile());
        }
    }

    /** The host. Its arguments are the folder of the network's file, and the number of signs. */
    public static void main(String[] args) throws Exception {
        CamelContext camel = new DefaultCamelContext();
        camel.start();
        int count = Integer.parseInt(args[1]);
        List<String> results = new ArrayList<>();
        try (Child farm = new Child("2g", SignFarm.class, count / Bench.SIGNS + 1, Bench.SIGNS, 9600)) {
            WholeNetwork network = new WholeNetwork(Path.of(args[0]), count, farm, camel);
            results.add(network.departures());
            results.add(network.notice("two pages", TWO_LANGUAGES));
            for (int round = 0; round < SHORT_NOTICES; round++) {
                results.add(network.notice("one line", NOTICE));
            }
            results.add(network.edit());
        }
        System.out.println(String.join("; ", results));
    }

    private String departures() throws Exception {
        save(1);
        long start = System.nanoTime();
        Set<String> filled = new HashSet<>();
        while (filled.size() < count) {
            Bench.pass(Duration.ofMillis(500));
            signs().filter(sign -> sign.confirmed() && sign.text().contains(":"))
                    .forEach(sign -> filled.add(sign.id()));
        }
        double ready = seconds(start);
        warmUp();
        CpuWatch cpu = new CpuWatch();
        Map<String, Long> confirmedAt = new HashMap<>();
        double longest = 0;
        for (start = System.nanoTime(); seconds(start) < WATCHED.toSeconds(); Bench.pass(Duration.ofMillis(500))) {
            for (SignStatus sign : signs().toList()) {
                long since =
                        confirmedAt.merge(sign.id(), System.nanoTime(), (old, now) -> sign.confirmed() ? now : old);
                longest = Math.max(longest, seconds(since));
            }
        }
        double share = cpu.share();
        System.gc();
        return Bench.format(
                "%d signs have their departures after %.0f s, take %.2f cores and %d MB, and none stays unconfirmed for over %.1f s",
                count,
                ready,
                share,
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                longest);
    }

    /** A network that has run for a while has had notices for single signs, though perhaps never one for all. */
    private void warmUp() throws InterruptedException {
        for (int n = 0; n < WARM_UP.toSeconds(); n++) {
            String sign = "sign-" + (count - 1 - n % count);
            send(n % 2 == 0 ? new Notice("own", sign, TWO_LANGUAGES) : new Notice("own", sign, OWN_NOTICE));
            Bench.pass(Duration.ofSeconds(1));
        }
        send(new SignsOperation.Withdraw("own"));
    }

    private String notice(String size, String... texts) throws Exception {
        send(new SignsOperation.Withdraw("all"));
        awaitAll(sign -> sign.layer() == 0);
        SignFarm.Traffic.ask(farm);
        long start = System.nanoTime();
        send(new Notice("all", "all", texts));
        awaitAll(sign -> sign.layer() > 0);
        double time = seconds(start);
        if (Integer.parseInt(farm.ask(NOTICE)) != count && texts.length == 1) {
            throw new IllegalStateException("not every sign shows the notice");
        }
        SignFarm.Traffic traffic = SignFarm.Traffic.ask(farm);
        return Bench.format(
                "a notice of %s is on every sign after %.1f s, which is %.2f of the busiest bus's %.1f s, and listed as confirmed after %.1f s",
                size, traffic.last(), traffic.last() / traffic.busiest(), traffic.busiest(), time);
    }

    /** It asks seldom, since each answer lists all signs, on the cores that are being measured. */
    private void awaitAll(Predicate<SignStatus> shows) throws InterruptedException {
        while (!signs().allMatch(shows.and(SignStatus::confirmed))) {
            Bench.pass(Duration.ofMillis(250));
        }
    }

    /** The notice to all still hides the departures, so whatever is written is due to the edit. */
    private String edit() throws Exception {
        send(new Notice("moved", "tag:moved", List.of(OWN_NOTICE), 7, Notice.Area.PAGE, null, null, null, null, null));
        Bench.await(() ->
                signs().filter(sign -> sign.layer() == 7 && sign.confirmed()).count() == 1);
        SignFarm.Traffic.ask(farm);
        save(2);
        long start = System.nanoTime();
        while (signs("tag:moved")
                        .filter(sign -> sign.layer() == 7 && sign.confirmed())
                        .count()
                < 2) {
            Bench.pass(Duration.ofMillis(50));
        }
        double time = seconds(start);
        Bench.pass(Duration.ofSeconds(10));
        return Bench.format(
                "a changed row takes effect after %.1f s, and %d sign is written to",
                time, SignFarm.Traffic.ask(farm).signs());
    }

    /** The first few signs have another stop and a tag. */
    private void save(int moved) throws IOException {
        Files.writeString(
                folder.resolve("signs.csv"),
                IntStream.range(0, count)
                        .mapToObj(n -> Bench.format(
                                "sign-%d;%s;%d;192;%s;%s%n",
                                n,
                                ports.get(n / Bench.SIGNS),
                                n % Bench.SIGNS + 1,
                                City.stop(n < moved ? n + 100 : n),
                                n < moved ? "moved" : ""))
                        .collect(Collectors.joining("", "id;port;address;width;stop;tags\n", "")));
    }

    private Stream<SignStatus> signs() {
        return signs("all");
    }

    private Stream<SignStatus> signs(String to) {
        return ((List<?>) send(new SignsOperation.Signs(to))).stream().map(SignStatus.class::cast);
    }

    private Object send(Object body) {
        return template.requestBody("signs:" + folder.resolve("network.yaml") + "?timetableAt=" + City.NOON, body);
    }

    private static double seconds(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
