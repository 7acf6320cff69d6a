package io.github.camelserial.server;

import io.github.camelserial.server.bridge.StoreOptions;
import io.github.camelserial.signs.SignsEndpoint;
import io.github.camelserial.signs.cluster.StateMove;
import io.github.camelserial.signs.history.Databases;
import io.github.camelserial.signs.inventory.InventoryFile;
import io.github.camelserial.signs.inventory.Overrides;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code sign-server move-state} command. */
@Command(
        name = "move-state",
        description =
                "Copies a state folder into a cluster's database: texts, queued messages, notices and history. Stop whatever uses the folder first.",
        footerHeading = "%nExample:%n",
        footer = "  sign-server move-state state network.yaml --database jdbc:postgresql://db/signs")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
final class MoveState implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DIR", description = "The folder with the files *.state.")
    private Path folder;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FILE",
            description = "The network's YAML file, if the folder is a network's.")
    private @Nullable Path file;

    @Option(names = "--database", paramLabel = "URL", description = "By default the one that the network's file names.")
    private @Nullable String database;

    @Override
    public Integer call() throws Exception {
        try (CamelContext camel = new DefaultCamelContext()) {
            String url = database != null || file == null
                    ? StoreOptions.resolve(database, camel)
                    : new InventoryFile(file, Overrides.NONE, camel::resolvePropertyPlaceholders)
                            .read()
                            .database();
            if (url == null || !url.startsWith("jdbc:postgresql:")) {
                throw new IllegalArgumentException("name the PostgreSQL database with --database");
            }
            PrintWriter out = spec.commandLine().getOut();
            StateMove.run(folder, file == null ? null : SignsEndpoint.networkName(file), Databases.of(url, null))
                    .forEach(out::println);
            out.println("All is in the database. " + folder + " is as it was; remove it once the cluster runs.");
        }
        return 0;
    }
}
