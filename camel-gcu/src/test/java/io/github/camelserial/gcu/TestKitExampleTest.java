package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.github.camelserial.common.testkit.Docs;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Holds the example of docs/simulation.md to the test kit and the BOM. */
class TestKitExampleTest {
    private static final String PAGE = "docs/simulation.md";

    @Test
    void theExampleCompilesAndPasses(@TempDir Path folder) throws Exception {
        Path source = Files.writeString(
                folder.resolve("PlatformSignTest.java"),
                Docs.codeBlocks(PAGE, "java").get(0));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        String classPath = System.getProperty("java.class.path");
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-cp", classPath, source.toString());
        assertThat(status).as("%s", errors).isZero();

        SummaryGeneratingListener results = new SummaryGeneratingListener();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(selectClass(loader.loadClass("PlatformSignTest")))
                                    .build(),
                            results);
        }
        assertThat(results.getSummary().getFailures())
                .extracting(TestExecutionSummary.Failure::getException)
                .isEmpty();
        assertThat(results.getSummary().getTestsSucceededCount()).isEqualTo(2);
    }

    @Test
    void itsDependenciesAreInTheBomOrAreThoseOfThisBuild() throws Exception {
        List<String> bom = dependencies(Files.readString(Docs.root().resolve("camel-serial-bom/pom.xml"))
                .replace("<version>${project.version}</version>", ""));
        List<String> build = dependencies(Files.readString(Docs.root().resolve("pom.xml")));
        assertThat(dependencies(Docs.codeBlocks(PAGE, "xml").get(0)))
                .anyMatch(dependency -> dependency.contains("test-jar"))
                .allSatisfy(dependency -> assertThat(dependency.contains("io.github.camelserial") ? bom : build)
                        .contains(dependency));
    }

    private static List<String> dependencies(String xml) {
        return Pattern.compile("<dependency>(.*?)</dependency>")
                .matcher(xml.replaceAll("\\s|<scope>test</scope>", ""))
                .results()
                .map(dependency -> dependency.group(1))
                .toList();
    }
}
