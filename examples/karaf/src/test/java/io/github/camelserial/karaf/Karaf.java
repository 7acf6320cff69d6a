package io.github.camelserial.karaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A real Karaf without remote access or repositories, which is given commands at its console. */
final class Karaf implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(60);
    static final Path TARGET = Path.of("target").toAbsolutePath();

    private static final Path HOME = TARGET.resolve("apache-karaf-4.4.10");
    private static final Path LOG = HOME.resolve("data/log/karaf.log");
    private static final Path CONSOLE = TARGET.resolve("karaf.out");

    private final Process process;
    private int commands;

    /** Starts it with Camel. {@code properties} is what the example reads. */
    Karaf(String properties) throws IOException {
        configure();
        write("camel-serial.properties", properties);
        Files.deleteIfExists(LOG);
        var command = new ProcessBuilder("sh", HOME.resolve("bin/karaf").toString(), "clean")
                .redirectErrorStream(true)
                .redirectOutput(CONSOLE.toFile());
        command.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "EXTRA_JAVA_OPTS",
                        "-XX:TieredStopAtLevel=1",
                        "KARAF_EXEC",
                        "exec"));
        process = command.start();
    }

    void awaitConsole() {
        await().atMost(PATIENCE).until(() -> read(CONSOLE).contains("karaf@root") || !process.isAlive());
    }

    /** Returns once the command has ended well. */
    void run(String command) throws IOException {
        int before = read(CONSOLE).length();
        String end = "ended-" + ++commands;
        process.getOutputStream()
                .write((command + "\necho " + end.replace("-", "'-'") + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        await(command).atMost(PATIENCE).until(() -> read(CONSOLE).contains(end) || !process.isAlive());
        assertThat(read(CONSOLE).substring(before)).contains(end).doesNotContain("Error", "not found");
    }

    String log() throws IOException {
        return read(LOG);
    }

    /** The names of its threads, without their numbers. */
    Set<String> threads() throws IOException {
        Process dump = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jstack")
                                .toString(),
                        String.valueOf(process.pid()))
                .start();
        Set<String> names = Pattern.compile("(?m)^\"(.*)\" #")
                .matcher(new String(dump.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .results()
                .map(name -> name.group(1).replaceAll("\\d+", ""))
                .collect(Collectors.toSet());
        assertThat(names).contains("main");
        return names;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String read(Path file) throws IOException {
        return Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
    }

    private static void configure() throws IOException {
        CamelBundles camel = new CamelBundles(TARGET.resolve("camel"));
        String features = """
                <features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="test">
                  <feature name="camel">
                    <bundle start-level="50">%s</bundle>
                    <bundle start-level="50">%s</bundle>
                    <bundle start-level="60">mvn:org.apache.camel.karaf/camel-core-osgi/4.14.5</bundle>
                  </feature>
                </features>
                """.formatted(
                        camel.classes(TARGET.resolve("camel-classes.jar")).toUri(),
                        camel.services(TARGET.resolve("camel-services.jar")).toUri());
        Path standIn = Files.writeString(TARGET.resolve("test-features.xml"), features);
        // Booting these features alone leaves out ssh and management; with no remote repository nothing is fetched.
        write("org.apache.karaf.features.cfg", """
                featuresRepositories=mvn:org.apache.karaf.features/framework/4.4.10/xml/features, \
                mvn:org.apache.karaf.features/standard/4.4.10/xml/features, %s
                featuresBoot=(framework, wrap), shell, bundle, feature, aries-blueprint, camel
                """.formatted(standIn.toUri()));
        write("org.ops4j.pax.url.mvn.cfg", """
                org.ops4j.pax.url.mvn.defaultRepositories=%s@id=system, %s@id=build@snapshots
                org.ops4j.pax.url.mvn.localRepository=${karaf.data}/repository
                org.ops4j.pax.url.mvn.repositories=
                org.ops4j.pax.url.mvn.useFallbackRepositories=false
                org.ops4j.pax.url.mvn.offline=true
                """.formatted(
                HOME.resolve("system").toUri(), TARGET.resolve("repository").toUri()));
        Files.writeString(
                HOME.resolve("etc/custom.properties"),
                "\nkaraf.shutdown.port=-1\nkaraf.delay.console=true\n",
                StandardOpenOption.APPEND);
    }

    private static void write(String name, String content) throws IOException {
        Files.writeString(HOME.resolve("etc").resolve(name), content);
    }
}
