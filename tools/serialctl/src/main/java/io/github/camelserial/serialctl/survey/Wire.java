package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.PortSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The surveyed port: what is known of it so far, and its opening for each trial. All its traffic goes into one capture. */
final class Wire implements AutoCloseable {

    private static final Duration USUAL_SETTLE = Duration.ofMillis(300);

    private final Subject subject;
    private final Path capture;
    private final Report report;
    private Uri port;
    private @Nullable OpenPort open;
    private @Nullable Trial openFor;
    private volatile boolean sent;

    Wire(Subject subject, Path capture, Report report) {
        this.subject = subject;
        this.capture = capture;
        this.report = report;
        port = Uri.parse(subject.port().toString()).without("echo");
    }

    /** Listens before anything is sent, for a server's greeting or another master. */
    void listen(Trial trial, Duration time) throws IOException, InterruptedException {
        if (subject.port().kind() == PortSpec.Kind.SIM) {
            return;
        }
        try (OpenPort first = new OpenPort(subject.bus(), forTrial(trial).with("settle", 0), trial.line())) {
            first.traffic.listen(time);
            Duration lastByte = first.traffic.sinceRequest();
            Bytes heard = first.traffic.take().received();
            String wrongMode = subject.port().wrongMode(heard);
            if (wrongMode != null) {
                // Such a server loses some telegrams and not others, so nothing that a survey found could be trusted.
                throw new IOException(wrongMode);
            } else if (!heard.isEmpty()) {
                greeted(heard, lastByte);
            }
            if (first.traffic.awaitPort(Duration.ZERO, false) instanceof BusEvent.PortDown down) {
                throw new IOException(down.reason() + (heard.isEmpty() ? "" : "; it said " + quote(heard)));
            }
        }
    }

    private void greeted(Bytes heard, Duration lastByte) {
        if (subject.port().kind() == PortSpec.Kind.SERIAL) {
            report.notice("Bytes arrive unasked: " + quote(heard) + ". Make sure that the line has no other master.");
            return;
        }
        report.notice("The server greets, or something speaks unasked, until " + lastByte.toMillis()
                + " ms after connecting: " + quote(heard) + ".");
        Duration needed = Report.margin(lastByte);
        if (needed.compareTo(subject.port().settle()) > 0) {
            port = port.with("settle", Math.max(needed.toMillis(), USUAL_SETTLE.toMillis()) + "ms");
        }
    }

    /** Whether the trial needs the port opened anew, which ends the wait for late answers. */
    boolean mustReopenFor(Trial trial) {
        return openFor == null || !openFor.sharesPortWith(trial);
    }

    OpenPort openFor(Trial trial) throws IOException, InterruptedException {
        if (open == null || mustReopenFor(trial)) {
            close();
            if (Files.exists(capture)) {
                Files.writeString(capture, "# " + trial.line() + "\n", StandardOpenOption.APPEND);
            }
            open = new OpenPort(subject.bus(), forTrial(trial), trial.line());
            openFor = trial;
        }
        return open;
    }

    /** Sends the body, or without one the harmless command, and from the first echo on has that removed. */
    OpenPort.Ending send(Trial trial, @Nullable Object body, Duration timeout) throws Exception {
        sent = true;
        Uri endpoint = trial.endpoint()
                .with(subject.quiet())
                .with(Map.of("timeout", timeout.toMillis() + "ms", "retries", "0", "guardTime", "0", "json", "false"));
        OpenPort.Ending ending = openFor(trial).send(endpoint, body);
        // A short request could come back by chance, so it takes a second one to prove an echo.
        if (port.states("echo") || !ending.traffic().isEchoed() || !isEchoedAgain(trial, endpoint, body, timeout)) {
            return ending;
        }
        report.notice("The adapter hands back all that is sent, so the port needs echo=true.");
        port = port.with("echo", true);
        close();
        return openFor(trial).send(endpoint, body);
    }

    boolean hasSent() {
        return sent;
    }

    private boolean isEchoedAgain(Trial trial, Uri endpoint, @Nullable Object body, Duration timeout) throws Exception {
        OpenPort again = openFor(trial);
        again.traffic.listen(timeout);
        again.traffic.take();
        return again.send(endpoint, body).traffic().isEchoed();
    }

    /** Without stored state, whose texts would be restored. */
    private Uri forTrial(Trial trial) {
        Uri tried = port.without("state", "captureSize", "captureSecrets")
                .with("baudRate", trial.line().baudRate())
                .with("format", trial.line().format())
                .with("capture", capture);
        return trial.softParity() ? tried.with("softParity", true) : tried;
    }

    /** The port for a device that was found by that trial, with only the options that it needs. */
    Uri definition(Trial trial) {
        LineSettings unstated =
                subject.port().lineSettings(subject.resolve(trial.endpoint()).lineSettings());
        Uri needed = trial.softParity() ? port.with("softParity", true) : port;
        if (subject.setsLine() && unstated.baudRate() != trial.line().baudRate()) {
            needed = needed.with("baudRate", trial.line().baudRate());
        }
        return subject.setsLine() && !unstated.format().equals(trial.line().format())
                ? needed.with("format", trial.line().format())
                : needed;
    }

    @Override
    public void close() {
        if (open != null) {
            open.close();
        }
        open = null;
        openFor = null;
    }

    static String quote(Bytes bytes) {
        boolean text = bytes.toList().stream()
                                .filter(value -> (value >= ' ' && value < 0x7F) || Character.isWhitespace(value))
                                .count()
                        * 4
                > bytes.length() * 3L;
        return Names.quote(text ? bytes.toLatin1().strip() : bytes);
    }
}
