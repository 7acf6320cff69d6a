package io.github.camelserial.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;

class ShutdownTest {
    @Command(name = "waiter")
    static class Waiter implements Callable<Integer> {
        public static void main(String[] args) {
            Cli.main(new Waiter(), args);
        }

        @Override
        public Integer call() throws InterruptedException {
            try (Shutdown shutdown = Shutdown.stopping(() -> System.out.println("stopped"))) {
                LoggerFactory.getLogger(Waiter.class).info("not shown");
                System.out.println("Döberitz");
                shutdown.await();
            }
            return 0;
        }
    }

    @Test
    @DisabledOnOs(WINDOWS)
    void aProcessWritesUtf8UnderAnyLocaleAndStopsOnceOnSigterm() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder =
                new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Waiter.class.getName());
        builder.environment().put("LC_ALL", "C");
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = builder.redirectErrorStream(true).start();
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            assertThat(output.readLine()).isEqualTo("Döberitz");
            process.toHandle().destroy();
            assertThat(output.lines()).containsExactly("stopped");
        } finally {
            process.destroyForcibly();
        }
    }
}
