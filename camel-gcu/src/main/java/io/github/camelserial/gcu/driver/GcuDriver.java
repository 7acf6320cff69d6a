package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.keep.KeepingDriver;
import io.github.camelserial.common.keep.Validity;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configuration;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.GcuQuery;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.LinesChanged;
import io.github.camelserial.gcu.protocol.ReadConfiguration;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.Restarted;
import io.github.camelserial.gcu.protocol.SetGroup;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Text;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds the conversations with one sign, or with all of them as the broadcast, and keeps it on its last statement. */
@Internal
public final class GcuDriver extends KeepingDriver<GcuCommand, PageText> {
    /** What users of these signs wait after a reset. */
    private static final Duration RESTART = Duration.ofSeconds(1);

    /** Lets two keep-alives in a row be lost before the host timeout strikes. */
    private static final int KEEP_ALIVES_PER_TIMEOUT = 3;

    private final GcuLink link;
    private final Dialogue dialogue;
    private final Reports reports;
    private final Membership membership;
    private final SignKeeper keeper = new SignKeeper();
    private final Restarts restarts = new Restarts();
    private final Chore poll = chore("poll", this::check);
    private final Chore receive = chore("receive", this::poll);
    private final Chore keepAlive = chore("keepAlive", line -> transmit(line, new KeepAlive(), group()));
    private boolean askedForLines;

    public GcuDriver(Device device, GcuLink link) {
        super(device, GcuSettings.DEFAULTS);
        if (link.isPointToPoint() && !device.others().isEmpty()) {
            throw new IllegalArgumentException("link " + link + " connects one sign, but bus " + device.bus()
                    + " has another besides " + device.id());
        }
        this.link = link;
        reports = new Reports(device);
        membership = new Membership(device);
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
                receive.request();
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

    /** The work that puts a text on its page, and keeps it there. */
    public Task write(PageText text, @Nullable Validity<PageText> validity, Settings settings) {
        text.check(settings);
        if (validity != null) {
            validity.fallback().check(settings);
        }
        return state(text, validity, settings);
    }

    @Override
    protected void want(PageText text, Settings settings) {
        membership.addressedBy(settings);
        keeper.want(text);
    }

    @Override
    protected boolean isRight(@Nullable PageText text) {
        return membership.repair() == null && keeper.isRight(text);
    }

    @Override
    protected Outcome mend(Line line, @Nullable PageText text) {
        SetGroup repair = membership.repair();
        if (repair != null) {
            Outcome outcome = dialogue.send(line, repair, Telegrams.GROUP_AFTER_RESET);
            membership.repaired();
            return outcome;
        } else if (keeper.needsHeight(text) && !askedForLines && isConfirmed()) {
            dialogue.ask(line, new ReadConfiguration());
            askedForLines = true;
            return Outcome.ACKNOWLEDGED;
        }
        GcuCommand next = keeper.next(text, isConfirmed());
        if (next == null) {
            return Outcome.UNCHANGED;
        }
        keeper.sending(next);
        Outcome outcome = transmit(line, keeper.current(next), group());
        keeper.sent(next, outcome);
        // A broadcast that no route has just asked for must not take the place of what a sign was told since.
        audience(group()).forEach(sign -> sign.overhear(next, text != null));
        if (next instanceof Configure && isConfirmed()) {
            // Its report has everything written again, so it is best taken before anything is.
            dialogue.drain(line);
            restarts.drained();
        }
        return outcome;
    }

    @Override
    protected void forget() {
        keeper.forget(false);
    }

    /** Telegram 01 blanks the sign, so it is left out where the sign would have said that it needs it. */
    @Override
    protected void refresh() {
        keeper.forget(isPolled());
        reconcile();
    }

    @Override
    protected Duration usualRefresh() {
        return device.id().isBroadcast() || isPolled() ? Duration.ZERO : Duration.ofMinutes(1);
    }

    @Override
    protected void configure() {
        super.configure();
        Settings settings = device.settings();
        boolean polls = isConfirmed() && (device.hasConsumer() || !link.isPointToPoint());
        Duration interval = polls ? settings.get(Setting.POLL_INTERVAL) : Duration.ZERO;
        poll.every(interval);
        if (!interval.isZero() && device.hasConsumer() && !link.isPointToPoint()) {
            poll.request();
        }
        Optional.ofNullable(settings.find(GcuSettings.LINES)).ifPresent(keeper::setHeight);
        superviseHost();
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

    private boolean isConfirmed() {
        return answers(device.settings()) && link.confirms();
    }

    /** Whether the sign's report of a restart would arrive. */
    private boolean isPolled() {
        return isConfirmed()
                && (link.isPointToPoint()
                        || !device.settings().get(Setting.POLL_INTERVAL).isZero());
    }

    private @Nullable Integer group() {
        return membership.group();
    }

    /** A sign that is not polled shows that it is there by taking the telegram that does nothing. */
    private void check(Line line) {
        if (link.isPointToPoint()) {
            transmit(line, new KeepAlive(), group());
        } else {
            poll(line);
        }
    }

    private void poll(Line line) {
        if (device.consumersHaveRoom()) {
            if (dialogue.fetch(line)) {
                receive.request();
            } else {
                restarts.drained();
            }
        }
    }

    private Outcome tell(Line line, GcuCommand command) {
        Integer addressed = line.settings().find(GcuSettings.GROUP);
        keeper.sending(command);
        Outcome outcome;
        try {
            outcome = transmit(line, command, addressed);
        } catch (SerialBusException e) {
            reconcile();
            throw e;
        }
        keeper.sent(command, outcome);
        adopt(command, outcome);
        audience(addressed).forEach(sign -> sign.overhear(command, true));
        return outcome;
    }

    private Outcome transmit(Line line, GcuCommand command, @Nullable Integer addressed) {
        if (command instanceof Configure) {
            restarts.configuring();
        }
        try {
            Outcome outcome = dialogue.send(line, command, addressed);
            keepAlive.done();
            return outcome;
        } catch (DeviceTimeoutException e) {
            // A sign may restart before it has answered.
            if (command instanceof Reset) {
                return Outcome.SENT;
            }
            throw e;
        } finally {
            if (command instanceof Reset) {
                line.rest(RESTART);
            }
        }
    }

    /** The signs that a telegram reaches besides this driver's own: for the broadcast, all of its group. */
    private List<GcuDriver> audience(@Nullable Integer addressed) {
        return audience(GcuDriver.class).stream()
                .filter(sign -> sign.membership.hears(addressed))
                .toList();
    }

    private void overhear(GcuCommand broadcast, boolean fromRoute) {
        if (broadcast instanceof Configure) {
            restarts.configuring();
        }
        keeper.sending(broadcast);
        keeper.sent(broadcast, Outcome.SENT);
        if (fromRoute) {
            adopt(broadcast, Outcome.SENT);
        }
        reconcile();
    }

    private void adopt(GcuCommand command, Outcome outcome) {
        keeper.adopt(command, outcome);
        if (command instanceof Reset || command instanceof Configure) {
            releaseAll();
        } else if (command instanceof SetGroup set) {
            membership.told(set);
        } else if (command instanceof Text text) {
            release(PageText.emptyLine(text.page(), text.line()));
        } else if (command instanceof ClearLine clear) {
            release(PageText.emptyLine(clear.page(), clear.line()));
        }
        superviseHost();
    }

    private void superviseHost() {
        keeper.wantHostTimeout(device.settings().find(GcuSettings.HOST_TIMEOUT));
        keepAlive.every(keeper.hostTimeout().dividedBy(KEEP_ALIVES_PER_TIMEOUT));
        reconcile();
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

    private void learn(GcuEvent event) {
        if (event instanceof Configuration configuration && device.settings().find(GcuSettings.LINES) == null) {
            keeper.setHeight(configuration.layout().totalLines());
        } else if (event instanceof Restarted report) {
            boolean own = restarts.isOwn(report, keeper.hostTimeout());
            if (!own) {
                membership.restarted();
            }
            keeper.forget(own);
        } else if (event instanceof LinesChanged changes
                && changes.lines().stream().anyMatch(change -> change.state() == LinesChanged.State.OK)) {
            keeper.forgetPages();
        }
        reconcile();
    }
}
