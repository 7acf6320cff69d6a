package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.apache.camel.builder.RouteBuilder;

/** Compiles the manual's Java, each block as the body of a {@link RouteBuilder#configure}. */
final class Snippets implements AutoCloseable {
    private static final String IMPORTS = Stream.of(
                    "java.time",
                    "java.util",
                    "org.apache.camel",
                    "org.apache.camel.builder",
                    "org.apache.camel.catalog",
                    "org.apache.camel.support.jsse",
                    "io.github.camelserial.common",
                    "io.github.camelserial.common.error",
                    "io.github.camelserial.common.sim",
                    "io.github.camelserial.gcu",
                    "io.github.camelserial.gcu.sim",
                    "io.github.camelserial.gtd.sim",
                    "io.github.camelserial.keypad.sim",
                    "io.github.camelserial.linax.sim",
                    "io.github.camelserial.meandr.sim")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());

    private static final String TEST_IMPORTS = "import static org.assertj.core.api.Assertions.*;"
            + "import io.github.camelserial.common.testkit.*; import org.junit.jupiter.api.*;";

    /** On one line, so that the compiler's line numbers are those of the block. */
    private static final String CLASS = "%s public class %s extends RouteBuilder { public void configure() throws"
            + " Exception { CamelContext context = getContext(); String password = \"made-up\"; %s }}";

    private final Path folder;
    private final URLClassLoader loader;
    private int count;

    Snippets(Path folder) throws IOException {
        this.folder = folder;
        loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, Snippets.class.getClassLoader());
    }

    RouteBuilder compile(String block) throws IOException, ReflectiveOperationException {
        return compile("Block" + ++count, block);
    }

    /** Gives the builder a name, by which a class that is compiled later can refer to it. */
    RouteBuilder compile(String name, String block) throws IOException, ReflectiveOperationException {
        return load(name, CLASS.formatted(IMPORTS, name, block))
                .asSubclass(RouteBuilder.class)
                .getConstructor()
                .newInstance();
    }

    /** Compiles a block that is a whole JUnit class, but for its imports. */
    Class<?> compileTest(String name, String block) throws IOException, ClassNotFoundException {
        return load(name, IMPORTS + TEST_IMPORTS + block);
    }

    private Class<?> load(String name, String code) throws IOException, ClassNotFoundException {
        Path source = Files.writeString(folder.resolve(name + ".java"), code);
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StringWriter errors = new StringWriter();
        List<String> options =
                List.of("-proc:none", "-cp", System.getProperty("java.class.path") + File.pathSeparator + folder);
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            boolean compiled = compiler.getTask(errors, files, null, options, null, files.getJavaFileObjects(source))
                    .call();
            assertThat(compiled).as("%s", errors).isTrue();
        }
        return loader.loadClass(name);
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }
}
