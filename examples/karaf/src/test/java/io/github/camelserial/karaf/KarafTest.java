package io.github.camelserial.karaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class KarafTest {
    private static final Path TARGET = Path.of("target").toAbsolutePath();
    private static final Path HOME = TARGET.resolve("apache-karaf-4.4.10");
    private static final Path LOG = HOME.resolve("data/log/karaf.log");

    @Test
    void loadsAllComponentsAndPutsTextOnASimulatedSign() throws Exception {
        configure();
        Files.deleteIfExists(LOG);
        var command = new ProcessBuilder("sh", HOME.resolve("bin/karaf").toString(), "server", "clean")
                .redirectErrorStream(true)
                .redirectOutput(TARGET.resolve("karaf.out").toFile());
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("EXTRA_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        Process karaf = command.start();
        try {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> !karaf.isAlive() || log().contains("sign shows") || log().contains("| ERROR"));
            assertThat(log())
                    .contains(
                            "Loaded Gcu",
                            "Loaded Meandr",
                            "Loaded Gtd",
                            "Loaded Keypad",
                            "Loaded Linax",
                            "Loaded Timetable")
                    .containsPattern("The simulated sign shows .*Platform 3");
        } finally {
            karaf.descendants().forEach(ProcessHandle::destroyForcibly);
            karaf.destroyForcibly().waitFor();
        }
    }

    private static String log() throws IOException {
        return Files.exists(LOG) ? Files.readString(LOG) : "";
    }

    private static void configure() throws IOException {
        CamelBundles camel = new CamelBundles(TARGET.resolve("camel"));
        String features = """
                <features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="test">
                  <feature name="example">
                    <bundle start-level="50">%s</bundle>
                    <bundle start-level="50">%s</bundle>
                    <bundle start-level="60">mvn:org.apache.camel.karaf/camel-core-osgi/4.14.5</bundle>
                    <bundle start-level="90">%s</bundle>
                  </feature>
                </features>
                """.formatted(
                        camel.classes(TARGET.resolve("camel-classes.jar")).toUri(),
                        camel.services(TARGET.resolve("camel-services.jar")).toUri(),
                        TARGET.resolve("camel-serial-karaf.jar").toUri());
        Path example = Files.writeString(TARGET.resolve("test-features.xml"), features);
        // Booting these features alone leaves out ssh and management; with no remote repository nothing is fetched.
        write("org.apache.karaf.features.cfg", """
                featuresRepositories=mvn:org.apache.karaf.features/framework/4.4.10/xml/features, \
                mvn:org.apache.karaf.features/standard/4.4.10/xml/features, %s, %s
                featuresBoot=(framework, wrap), example, camel-gcu, camel-meandr, camel-gtd, camel-keypad, camel-linax, \
                camel-timetable
                """.formatted(
                        TARGET.resolve("features.xml").toUri(), example.toUri()));
        write("org.ops4j.pax.url.mvn.cfg", """
                org.ops4j.pax.url.mvn.defaultRepositories=%s@id=system, %s@id=build@snapshots
                org.ops4j.pax.url.mvn.localRepository=${karaf.data}/repository
                org.ops4j.pax.url.mvn.repositories=
                org.ops4j.pax.url.mvn.useFallbackRepositories=false
                org.ops4j.pax.url.mvn.offline=true
                """.formatted(
                HOME.resolve("system").toUri(), TARGET.resolve("repository").toUri()));
        write("camel-serial.properties", "serialbus.bus1=sim:\n");
        Files.writeString(
                HOME.resolve("etc/custom.properties"), "\nkaraf.shutdown.port=-1\n", StandardOpenOption.APPEND);
    }

    private static void write(String name, String content) throws IOException {
        Files.writeString(HOME.resolve("etc").resolve(name), content);
    }
}
