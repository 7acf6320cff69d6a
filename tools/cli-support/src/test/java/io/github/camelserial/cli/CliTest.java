package io.github.camelserial.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.ExecutionException;
import org.apache.camel.CamelContext;
import org.apache.camel.CamelExecutionException;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

class CliTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Command(name = "tool")
    static class Tool {
        @Spec
        CommandSpec spec;

        @Command
        void echo(@Parameters String text) {
            spec.commandLine().getOut().print(text);
        }

        @Command
        void fail() {
            throw new CamelExecutionException("Wrapped", null, new IOException("sign 3 is\n  silent\u001b"));
        }

        @Command
        void resolve(@Parameters String uri) throws Exception {
            try (CamelContext context = new DefaultCamelContext()) {
                context.start();
                context.getEndpoint(uri);
            }
        }
    }

    private int run(String... args) {
        return Cli.run(new Tool(), new PrintWriter(out), new PrintWriter(err), args);
    }

    @Test
    void anArgumentWithAnAtSignIsNoFileName() {
        assertThat(run("echo", "@pom.xml")).isZero();
        assertThat(out).hasToString("@pom.xml");
    }

    @Test
    void subcommandsHaveHelpAndVerbose() {
        assertThat(run("echo", "--help")).isZero();
        assertThat(out.toString()).contains("Usage: tool echo", "--verbose");
    }

    @Test
    void aUsageErrorIsOneLine() {
        assertThat(run("fail", "--nope")).isEqualTo(2);
        assertThat(err.toString().lines()).containsExactly("tool: Unknown option: '--nope' (see tool fail --help)");
    }

    @Test
    void aFailureIsOneLineWithoutItsWrappers() {
        assertThat(run("fail")).isEqualTo(1);
        assertThat(err.toString().lines()).containsExactly("tool: sign 3 is silent\\u001b");
        assertThat(out.toString()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"seda:a?nope=1, unknown option nope", "log:a?showAll=big, option showAll: ", "nope:a, nope"})
    void aWrongEndpointIsBadInput(String uri, String message) {
        assertThat(run("resolve", uri)).isEqualTo(2);
        assertThat(err.toString()).contains(message).doesNotContain("Exception").hasLineCount(1);
    }

    @Test
    void anIllegalArgumentAnywhereIsBadInput() {
        Exception error = new ExecutionException(new IOException("line 3: too long", new IllegalArgumentException()));
        assertThat(Failure.of(error)).isEqualTo(new Failure("line 3: too long", 2));
    }
}
