package io.github.camelserial.signs;

import io.github.camelserial.signs.testkit.Wire;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A wire with three signs, and an application that has yet to get its file. */
abstract class NetworkTestSupport {
    final Wire wire = new Wire(3);
    Operator operator;

    @BeforeEach
    void makeOperator(@TempDir Path folder) throws IOException {
        operator = new Operator(folder);
    }

    @AfterEach
    void stop() {
        operator.close();
        wire.close();
    }

    /** Signs s1 and s2 at Brücke, of which s1 is in the north, and s3 at Südkreuz, which has line 9 alone. */
    void startThreeSigns() throws Exception {
        operator.write(threeSigns()).start();
        wire.awaitScreen(1, Operator.DEPARTURES);
        wire.awaitScreen(2, Operator.DEPARTURES);
        wire.awaitScreen(3, "9 Nord 09:00");
    }

    String threeSigns() {
        return "signs:" + sign(1, "stop: Brücke, name: 'Brücke, north', tags: [north]") + sign(2, "stop: b")
                + sign(3, "stop: c");
    }

    String sign(int address, String more) {
        return Operator.sign(wire, address, more);
    }
}
