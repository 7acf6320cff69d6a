package io.github.camelserial.linax;

import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.linax.protocol.Backup;
import io.github.camelserial.linax.protocol.Restore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Recorders 5 and 6 on a fast simulated bus. */
abstract class BareRecorderTestSupport extends DeviceTestSupport {

    static final String FIVE = "linax:bus1?address=5&timeout=40ms";
    static final String SIX = "linax:bus1?address=6&timeout=40ms";
    static final String SERVICE = "&allowServiceOperations=true";

    final BareRecorder five = new BareRecorder(5);
    final BareRecorder six = new BareRecorder(6);

    @Override
    protected List<BareRecorder> devices() {
        return List.of(five, six);
    }

    @Override
    protected String busOptions() {
        return "baudRate=4000000";
    }

    /** The names and values in turn. */
    static Restore restoreOf(Object... settings) {
        Map<String, Object> values = new HashMap<>();
        for (int i = 0; i < settings.length; i += 2) {
            values.put((String) settings[i], settings[i + 1]);
        }
        return new Restore(new Backup(values));
    }
}
