package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.testkit.Docs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.ServiceStatus;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs what the README and the manual show. */
class ManualTest {
    private static final Pattern ENDPOINT =
            Pattern.compile("(from|to)\\(\"((?:gcu|meandr|gtd|keypad|linax|serialbus):([\\w-]+)[^\"]*)\"\\)");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

    private static List<String> blocks(String language) throws IOException {
        List<String> blocks = new ArrayList<>(Docs.codeBlocks("README.md", language));
        for (String page : new TreeSet<>(
                List.of(Docs.root().resolve("docs").toFile().list((folder, name) -> name.endsWith(".md"))))) {
            blocks.addAll(Docs.codeBlocks("docs/" + page, language));
        }
        return blocks;
    }

    static Stream<Arguments> endpoints() throws IOException {
        return blocks("java").stream()
                .flatMap(block -> ENDPOINT.matcher(block).results())
                .map(use -> arguments(use.group(1), use.group(2), use.group(3)));
    }

    /** Those that need no hardware and no file of the reader's, and that end by themselves or can be told to. */
    static Stream<String> commands() throws IOException {
        return blocks("sh").stream()
                .flatMap(String::lines)
                .filter(line -> line.matches(
                                "bin/serialctl (ports|decode \\w+ [0-9a-f ]+|(send|scan) [^<>|]*=sim:[^<>|]*|simulate [^#]*)")
                        && !line.contains("serial:/"))
                .map(line -> line.contains(" simulate ")
                        ? line.replaceAll(" --(view-)?port \\d+", "") + " --port 0 --seconds 0"
                        : line);
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("endpoints")
    void anEndpointOfARouteStarts(String side, String uri, String bus) throws Exception {
        try (CamelContext camel = new DefaultCamelContext()) {
            SerialBusComponent.of(camel).addBus(bus, "sim:");
            boolean consumer = side.equals("from");
            RouteBuilder.addRoutes(
                    camel,
                    route -> route.from(consumer ? uri : "direct:in")
                            .routeId("shown")
                            .to(consumer ? "log:out" : uri));
            camel.start();

            assertThat(camel.getRouteController().getRouteStatus("shown")).isEqualTo(ServiceStatus.Started);
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandSucceeds(String line) {
        Run run = Run.of(
                "",
                WORD.matcher(line)
                        .results()
                        .skip(1)
                        .map(word -> word.group(word.group(1) == null ? 2 : 1))
                        .toArray(String[]::new));

        assertThat(run.exitCode()).as(run.err.toString()).isZero();
    }
}
