package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Secrets;
import io.github.camelserial.common.text.Texts;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import java.io.IOException;
import java.io.StringReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import javax.naming.Context;
import javax.naming.InitialContext;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** Finds a JMS provider by a file of JNDI properties, with its jars in a folder. */
@SuppressWarnings("BanJNDI") // The file is the operator's, and no name that is looked up is a sender's own choice.
final class JndiFile {

    /** The one key that is the bridge's own: the name to look up. */
    static final String FACTORY_KEY = "mq-bridge.connectionFactory";

    private static final String USUAL_FACTORY = "ConnectionFactory";

    private JndiFile() {}

    /** It connects to no broker. An {@link IllegalArgumentException} names what is wrong. */
    static JmsProvider load(Path file, @Nullable Path jars, Login login) {
        Properties properties = read(file);
        String name = properties.getProperty(FACTORY_KEY, USUAL_FACTORY);
        // JNDI and the providers find their classes by this loader, and the threads that are started from here inherit
        // it.
        if (jars != null) {
            Thread.currentThread().setContextClassLoader(new ProviderLoader(jarsIn(jars)));
        }
        String advice = jars == null
                ? "name the folder with the provider's jars in --jars"
                : "put the provider's jars for Jakarta Messaging, and all that they need, into " + jars;
        try {
            Context context = new InitialContext(properties);
            if (context.lookup(name) instanceof ConnectionFactory factory) {
                Map<String, Optional<Destination>> known = new ConcurrentHashMap<>();
                // A sender's words can reach the name of an error topic.
                return new JmsProvider(
                        factory,
                        login,
                        key -> key.startsWith("errors.")
                                ? null
                                : known.computeIfAbsent(key, absent -> lookUp(context, key))
                                        .orElse(null));
            }
            throw new IllegalArgumentException(
                    file + ": " + Names.quote(name) + " is no jakarta.jms.ConnectionFactory: " + advice);
        } catch (NameNotFoundException e) {
            throw new IllegalArgumentException(file + " names no connection factory " + Names.quote(name)
                    + ": bind one under that name, or state its name as " + FACTORY_KEY);
        } catch (NamingException | LinkageError e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new IllegalArgumentException(
                    cause instanceof ClassNotFoundException || cause instanceof LinkageError
                            ? file + " needs the class " + cause.getMessage() + ": " + advice
                            : file + ": " + Secrets.mask(Failure.of(e).message()));
        }
    }

    private static Properties read(Path file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(Texts.decode(Files.readAllBytes(file), StandardCharsets.UTF_8)));
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException("--jndi " + file + " cannot be read: "
                    + (e instanceof NoSuchFileException ? "there is no such file" : e.getMessage()));
        }
        // A space at the end of a class's name cannot be seen.
        properties.replaceAll((key, value) -> key.equals(Context.SECURITY_CREDENTIALS)
                ? value
                : value.toString().strip());
        if (!properties.containsKey(Context.INITIAL_CONTEXT_FACTORY)) {
            throw new IllegalArgumentException(file + " lacks the line " + Context.INITIAL_CONTEXT_FACTORY + "=CLASS");
        }
        return properties;
    }

    private static Optional<Destination> lookUp(Context context, String name) {
        try {
            synchronized (context) {
                return context.lookup(name) instanceof Destination found ? Optional.of(found) : Optional.empty();
            }
        } catch (NamingException unbound) {
            return Optional.empty();
        }
    }

    private static URL[] jarsIn(Path folder) {
        List<URL> jars = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.{jar,JAR}")) {
            for (Path jar : files) {
                jars.add(jar.toUri().toURL());
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("--jars " + folder + " is no folder that can be read", e);
        }
        if (jars.isEmpty()) {
            throw new IllegalArgumentException("--jars " + folder + " has no jar files");
        }
        jars.sort(Comparator.comparing(URL::toString));
        return jars.toArray(URL[]::new);
    }

    /** Prefers the provider's jars, whose Netty may not be the bridge's, except for the APIs that both must share. */
    private static final class ProviderLoader extends URLClassLoader {
        ProviderLoader(URL[] jars) {
            super(jars, JndiFile.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            synchronized (getClassLoadingLock(name)) {
                Class<?> loaded = findLoadedClass(name);
                boolean own = !name.matches("(?:javax?|jakarta\\.jms|org\\.(?:slf4j|w3c|xml))\\..*")
                        && findResource(name.replace('.', '/') + ".class") != null;
                return loaded != null ? loaded : own ? findClass(name) : super.loadClass(name, resolve);
            }
        }
    }
}
