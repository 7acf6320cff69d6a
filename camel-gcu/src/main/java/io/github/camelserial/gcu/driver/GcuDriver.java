package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.gcu.protocol.Configuration;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.GcuQuery;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.ReadConfiguration;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.ShowPages;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds the conversations with one sign, or with all of them as the broadcast. */
public final class GcuDriver extends Driver<GcuCommand> {
    /** What users of these signs wait after a reset. */
    private static final Duration RESTART = Duration.ofSeconds(1);

    /** For a sign that neither states nor reports its height. */
    private static final int USUAL_LINES = 8;

    private final GcuLink link;
    private final Dialogue dialogue;
    private final Chore poll = chore("poll", this::check);
    private final Chore answer = chore("receive", this::poll);
    private final Reports reports;
    private int reportedLines;
    private boolean askedForLines;
    private @Nullable ShowPages sequence;

    public GcuDriver(Device device, GcuLink link) {
        super(device, GcuSettings.DEFAULTS);
        if (link.isPointToPoint() && !device.others().isEmpty()) {
            throw new IllegalArgumentException("link " + link + " connects one sign, but bus " + device.bus()
                    + " has another besides " + device.id());
        }
        this.link = link;
        reports = new Reports(device);
        dialogue = new Dialogue(device.id(), link, new Dialogue.Listener() {
            @Override
            public void heard(GcuEvent event, boolean awaited) {
                device.heard();
                learn(event);
                if (!awaited) {
                    reports.pass(event);
                }
            }

            @Override
            public void wantsToSpeak() {
                answer.request();
            }
        });
    }

    @Override
    public Task task(GcuCommand command, Settings settings) {
        Dialogue.payload(command, settings.find(GcuSettings.GROUP));
        if (!(command instanceof GcuQuery query)) {
            return Task.of(command, line -> new Result(tell(line, command), null));
        } else if (!answers(settings)) {
            throw new IllegalArgumentException(Names.of(query.getClass()) + " needs an answer, but there is none "
                    + (device.id().isBroadcast() ? "to a broadcast" : "with acknowledge=false"));
        }
        return Task.of(query, line -> Result.answer(ask(line, query)));
    }

    /** The work that puts a text on its page and, if {@code show}, brings that page into view. */
    public Task write(PageText text, boolean show, Settings settings) {
        text.check(settings);
        return new Task() {
            private @Nullable Task telegrams;

            @Override
            public String name() {
                return "text";
            }

            @Override
            public @Nullable Result step(Line line) {
                if (telegrams == null) {
                    List<GcuCommand> commands = text.telegrams(text.whole() ? height(line) : 0);
                    if (show) {
                        commands.add(
                                sequence != null && sequence.includes(text.page())
                                        ? sequence
                                        : ShowPages.only(text.page()));
                    }
                    telegrams = Task.sequence(commands.stream()
                            .map(command -> task(command, settings))
                            .toList());
                }
                return telegrams.step(line);
            }
        };
    }

    @Override
    protected void configure() {
        boolean polls =
                answers(device.settings()) && link.confirms() && (device.hasConsumer() || !link.isPointToPoint());
        Duration interval = polls ? device.settings().get(Setting.POLL_INTERVAL) : Duration.ZERO;
        poll.every(interval);
        if (!interval.isZero() && device.hasConsumer() && !link.isPointToPoint()) {
            poll.request();
        }
    }

    @Override
    protected void overhear(Bytes bytes) {
        dialogue.overhear(bytes);
    }

    @Override
    protected @Nullable Consumer<Line> probe() {
        return link.confirms() ? this::check : null;
    }

    @Override
    protected String silenceAdvice() {
        return link instanceof DinLink
                ? "Link " + link + " is unconfirmed: compare a capture with its list of assumptions."
                : "Some signs never answer, or are wired one way: acknowledge=false serves those.";
    }

    private boolean answers(Settings settings) {
        return !device.id().isBroadcast() && settings.get(GcuSettings.ACKNOWLEDGE);
    }

    /** A sign that is not polled shows that it is there by taking the telegram that does nothing. */
    private void check(Line line) {
        if (link.isPointToPoint()) {
            dialogue.send(line, new KeepAlive());
        } else {
            poll(line);
        }
    }

    private void poll(Line line) {
        if (device.consumersHaveRoom() && dialogue.fetch(line)) {
            answer.request();
        }
    }

    private Outcome tell(Line line, GcuCommand command) {
        if (command instanceof Reset) {
            return reset(line);
        }
        Outcome outcome = dialogue.send(line, command);
        if (command instanceof ShowPages pages) {
            sequence = pages;
        }
        return outcome;
    }

    /** A sign may restart before it has answered. */
    private Outcome reset(Line line) {
        sequence = null;
        try {
            return dialogue.send(line, new Reset());
        } catch (DeviceTimeoutException e) {
            return Outcome.SENT;
        } finally {
            line.rest(RESTART);
        }
    }

    private GcuEvent ask(Line line, GcuQuery query) {
        GcuEvent answer = dialogue.ask(line, query);
        if (answer == null) {
            throw new DeviceTimeoutException(
                    line.incident(),
                    "the sign took the query, but gave no answer to it",
                    "Raise timeout if it is slow. If it expects a group byte, check the option group.");
        }
        return answer;
    }

    private int height(Line line) {
        Integer stated = line.settings().find(GcuSettings.LINES);
        if (stated != null) {
            return stated;
        }
        if (reportedLines == 0 && !askedForLines && answers(line.settings()) && link.confirms()) {
            dialogue.ask(line, new ReadConfiguration());
            askedForLines = true;
        }
        return reportedLines == 0 ? USUAL_LINES : reportedLines;
    }

    private void learn(GcuEvent event) {
        if (event instanceof Configuration configuration) {
            reportedLines = Math.min(256, configuration.layout().totalLines());
        }
    }
}
