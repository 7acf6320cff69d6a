package io.github.camelserial.serialctl.survey;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.message.Secrets;
import io.github.camelserial.common.survey.FontGauge;
import io.github.camelserial.serialctl.Session;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the measurement of a font, and turns to the user's eyes if the sign never answers. */
public final class Measuring {

    private final Dialog dialog;

    /** Progress and questions go to {@code err}, and the user's answers come from {@code in}. */
    public Measuring(PrintWriter err, InputStream in) {
        dialog = new Dialog(err, in);
    }

    /**
     * Returns the text of the font file.
     *
     * @param characters those to measure; null for the usual ones
     */
    public String run(String uri, Map<String, String> buses, @Nullable String characters) throws IOException {
        // A stored state would be written to the sign, and would keep the test texts.
        Map<String, String> stateless = new LinkedHashMap<>(buses);
        stateless.replaceAll((bus, port) -> Uri.parse(port).without("state").toString());
        Uri endpoint = Uri.parse(uri);
        try {
            return measure(endpoint, stateless, characters);
        } catch (DeviceTimeoutException silence) {
            dialog.say(Failure.of(silence).message());
            if (!dialog.confirm("Is this a sign that never answers?", false)) {
                throw silence;
            }
            return measure(endpoint.with("acknowledge", false), stateless, characters);
        }
    }

    private String measure(Uri endpoint, Map<String, String> buses, @Nullable String characters) throws IOException {
        try (Session session = new Session(buses)) {
            FontGauge gauge = session.endpoint(endpoint.toString()) instanceof DeviceEndpoint<?, ?> device
                    ? device.fontGauge()
                    : null;
            if (gauge == null) {
                throw new IllegalArgumentException(Secrets.quote(endpoint.base())
                        + " has no font to measure; a sign such as gcu:bus1?address=3 has");
            }
            session.beforeStop(() -> {
                try {
                    gauge.finish();
                } catch (SerialBusException e) {
                    dialog.say("A test text may be left on the sign: "
                            + Failure.of(e).message());
                }
            });
            return gauge.measure(dialog, characters);
        }
    }
}
