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
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.keep.DisplayDriver;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.SetUp;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gcu.protocol.Configuration;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.GcuQuery;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.Layout;
import io.github.camelserial.gcu.protocol.LinesChanged;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.Restarted;
import io.github.camelserial.gcu.protocol.SetClock;
import io.github.camelserial.gcu.protocol.SetGroup;
import io.github.camelserial.gcu.protocol.Writing;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the conversations with one sign, or with all of them as the broadcast. */
@Internal
public final class GcuDriver extends DisplayDriver<GcuCommand, Confirmed> {
    /** What users of these signs wait after a reset. */
    private static final Duration RESTART = Duration.ofSeconds(1);

    /** Lets two keep-alives in a row be lost before the host timeout strikes. */
    private static final int KEEP_ALIVES_PER_TIMEOUT = 3;

    private final GcuLink link;
    private final Dialogue dialogue;
    private final Reports reports;
    private final Membership membership = new Membership();
    private final Restarts restarts = new Restarts();
    private final HeightQuestion height = new HeightQuestion();
    private final ReadBack readBack;
    private final Chore poll = chore("poll", this::check);
    private final Chore receive = chore("receive", this::poll);
    private final Chore keepAlive = chore("keepAlive", line -> send(line, new KeepAlive(), group()));
    private final Chore verify = chore("verify", this::verify);
    private Duration hostTimeout = Duration.ZERO;
    private boolean reportDue;
    private boolean configured;

    public GcuDriver(Device device, GcuLink link) {
        super(alone(device, link), GcuSettings.DEFAULTS.with(GcuSettings.LINK, link));
        this.link = link;
        reports = new Reports(kept());
        dialogue = new Dialogue(device.id(), link, () -> CharacterTable.of(device.settings()), new Dialogue.Listener() {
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
        readBack = new ReadBack(device, dialogue);
    }

    private static Device alone(Device device, GcuLink link) {
        if (link.isPointToPoint() && !device.others().isEmpty()) {
            throw new IllegalArgumentException("link " + link + " connects one sign, but bus " + device.bus()
                    + " has another besides " + device.id());
        }
        return device;
    }

    @Override
    protected SignModel model(Settings settings, int lines) {
        boolean silent = isBroadcast() || Boolean.FALSE.equals(settings.find(GcuSettings.ACKNOWLEDGE));
        return SignModel.of(settings, lines, !silent && link.confirms(), isBroadcast());
    }

    @Override
    protected @Nullable Integer groupOf(Settings settings) {
        return settings.find(GcuSettings.GROUP);
    }

    @Override
    public Task task(GcuCommand given, Settings settings) {
        Integer group = settings.find(GcuSettings.GROUP);
        if (given instanceof GcuQuery query) {
            if (!answers(settings)) {
                throw new IllegalArgumentException(Names.of(query.getClass()) + " needs an answer, but there is none "
                        + (isBroadcast() ? "to a broadcast" : "with acknowledge=false"));
            }
            return command(query, group, line -> Result.answer(dialogue.demand(line, query, group)));
        }
        GcuCommand command = given instanceof Writing writing ? fit(writing, settings) : given;
        Bytes payload = dialogue.payload(command, group);
        return command(command, group, line -> {
            Outcome outcome = sendEncoded(line, command, payload);
            if (command instanceof SetGroup) {
                membership.told(wanted().group(), group, true);
            }
            return new Result(outcome, null);
        });
    }

    private static Writing fit(Writing writing, Settings settings) {
        Unmappable unmappable =
                Objects.requireNonNullElse(settings.find(GcuSettings.UNMAPPABLE), Unmappable.TRANSLITERATE);
        Writing fitted = writing.withText(CharacterTable.of(settings).fit(writing.text(), unmappable));
        Dialogue.checkLength(fitted, settings.find(GcuSettings.GROUP));
        return fitted;
    }

    @Override
    public Task state(Update<GcuCommand> update) {
        Stream.concat(Stream.of(update.text()), Stream.ofNullable(update.fallback()))
                .flatMap(text -> text.contents().values().stream())
                .flatMap(row -> Rows.writings(row).stream())
                .forEach(writing -> Dialogue.checkLength(writing, update.group()));
        return super.state(update);
    }

    @Override
    protected Result transmit(Line line, GcuCommand telegram) {
        return transmit(line, telegram, wanted(), null);
    }

    @Override
    protected Result transmit(
            Line line, GcuCommand telegram, Wanted<GcuCommand> wanted, @Nullable Update<GcuCommand> statement) {
        SetUp<GcuCommand> clock = telegram instanceof SetClock ? wanted.setUp().get(SetUps.nameOf(telegram)) : null;
        GcuCommand current = clock != null && telegram instanceof SetClock set
                ? new SetClock(set.time().plus(Duration.between(clock.since(), now().steady())))
                : telegram;
        Outcome outcome = send(line, current, wanted.group());
        reportDue |= telegram instanceof Configure && isConfirmed();
        return new Result(outcome, null);
    }

    @Override
    protected @Nullable Consumer<Line> preparation(boolean writing, @Nullable Addressed<GcuCommand> command) {
        if (isBroadcast()) {
            return null;
        }
        Integer strayedTo = membership.strayedFrom(wanted().group());
        if (strayedTo != null && (command == null || !strayedTo.equals(command.group()))) {
            return line ->
                    membership.repair(() -> send(line, new SetGroup(Objects.requireNonNull(group())), strayedTo));
        } else if (reportDue && command == null) {
            return this::takeReports;
        }
        boolean moves = command != null && wanted().areas().contains(Moves.pageOf(command.command()));
        boolean asks = height.isOpen() && device.settings().find(GcuSettings.LINES) == null;
        return (writing || moves) && asks && isConfirmed() ? line -> height.ask(dialogue, line, group()) : null;
    }

    /** On a DIN link a refusal is about a damaged block or a busy sign. */
    @Override
    protected boolean cannotHold(DeviceRefusedException refusal) {
        return !(link instanceof DinLink);
    }

    /** Telegram 01 blanks the sign, so it is left out where the sign would have said that it needs it. */
    @Override
    protected Confirmed beforeRefresh(Confirmed confirmed) {
        suspectRestart();
        return isPolled() ? confirmed.onlyConfigured() : confirmed.doubted();
    }

    @Override
    protected void doubt() {
        suspectRestart();
        super.doubt();
    }

    @Override
    protected void forgotten() {
        height.reopen();
    }

    @Override
    protected Duration usualRefresh() {
        return isPolled() ? Duration.ZERO : Duration.ofMinutes(1);
    }

    @Override
    protected void overheard(GcuCommand telegram, @Nullable Integer group) {
        if (telegram instanceof Configure) {
            restarts.configuring();
        } else if (telegram instanceof Reset) {
            membership.restarted();
            kept().rest(RESTART);
        } else if (telegram instanceof SetGroup) {
            membership.told(wanted().group(), group, false);
        }
    }

    @Override
    protected void configure() {
        Settings settings = device.settings();
        Integer stated = settings.find(GcuSettings.GROUP);
        if (!isBroadcast() && wanted().group() == null) {
            keeper(null).edit(wanted -> wanted.withGroup(stated));
        }
        if (!configured) {
            configured = true;
            // An earlier driver may have taken the report of a restart, and stopped before it set the group again.
            if (!wanted().isEmpty()) {
                membership.restarted();
            }
        }
        super.configure();
        boolean polls = isConfirmed() && (device.hasConsumer() || !link.isPointToPoint());
        Duration interval = polls ? settings.get(Setting.POLL_INTERVAL) : Duration.ZERO;
        poll.every(interval);
        if (!interval.isZero() && device.hasConsumer() && !link.isPointToPoint()) {
            poll.request();
        }
        verify.every(answers(settings) ? settings.find(GcuSettings.VERIFY_INTERVAL) : null);
        if (!answers(settings)) {
            kept().expectNoAnswer();
        }
    }

    @Override
    protected long attend() {
        long alarm = super.attend();
        GcuCommand wanted = keeper(group()).picture().setUp().get(SetUps.CONFIGURE);
        // A timeout that is no longer wanted is still in force on the sign.
        GcuCommand inForce =
                wanted == null ? keeper(null).confirmed().memory().setUp().get(SetUps.CONFIGURE) : wanted;
        Duration present = inForce instanceof Configure configure ? configure.hostTimeout() : Duration.ZERO;
        if (!present.equals(hostTimeout)) {
            hostTimeout = present;
            keepAlive.every(present.dividedBy(KEEP_ALIVES_PER_TIMEOUT));
        }
        return alarm;
    }

    @Override
    protected void overhear(Bytes bytes) {
        dialogue.overhear(bytes);
    }

    @Override
    protected void reconnected() {
        dialogue.reconnected();
    }

    @Override
    protected @Nullable Consumer<Line> probe() {
        return isConfirmed() ? this::check : null;
    }

    @Override
    protected String silenceAdvice() {
        return link instanceof DinLink
                ? "Link " + link + " is unconfirmed: compare a capture with its list of assumptions."
                : "Some signs never answer, or are wired one way: acknowledge=false serves those.";
    }

    private boolean isBroadcast() {
        return device.id().isBroadcast();
    }

    private Wanted<GcuCommand> wanted() {
        return keeper(null).wanted();
    }

    private boolean answers(Settings settings) {
        return !isBroadcast() && settings.get(GcuSettings.ACKNOWLEDGE);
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
        return isBroadcast() ? device.settings().find(GcuSettings.GROUP) : wanted().group();
    }

    /** A sign that cannot tell of a restart may have lost its group, and would ignore all that is restored. */
    private void suspectRestart() {
        if (!isPolled() && !wanted().isEmpty()) {
            membership.restarted();
        }
    }

    /** The report of telegram 01 has everything written again, so it is best taken before anything is. */
    private void takeReports(Line line) {
        reportDue = false;
        dialogue.drain(line);
        drained();
    }

    /** A sign that is not polled shows that it is there by taking the telegram that does nothing. */
    private void check(Line line) {
        if (link.isPointToPoint()) {
            send(line, new KeepAlive(), group());
        } else {
            poll(line);
        }
    }

    private void poll(Line line) {
        if (device.consumersHaveRoom()) {
            if (dialogue.fetch(line)) {
                receive.request();
            } else {
                drained();
            }
        }
    }

    /** On a link without polls, silence does not show that no report is under way. */
    private void drained() {
        if (restarts.drained() && !link.isPointToPoint()) {
            keeper(null).note(Confirmed::drained);
        }
    }

    private Outcome send(Line line, GcuCommand command, @Nullable Integer group) {
        return sendEncoded(line, command, dialogue.payload(command, group));
    }

    private Outcome sendEncoded(Line line, GcuCommand command, Bytes payload) {
        if (command instanceof Configure) {
            restarts.configuring();
        }
        try {
            Outcome outcome = dialogue.send(line, payload);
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
                membership.restarted();
                line.rest(RESTART);
            }
        }
    }

    private void verify(Line line) {
        Place differing = readBack.look(line, keeper(null).picture(), group(), keeper(null)::isSent);
        if (differing != null) {
            revise(known -> known.without(differing));
        }
        if (readBack.isUnderWay()) {
            verify.request();
        }
    }

    private void learn(GcuEvent event) {
        if (event instanceof Configuration configuration) {
            learnHeight(configuration.layout());
        } else if (event instanceof Restarted report) {
            learnHeight(report.layout());
            boolean own = restarts.isOwn(report, hostTimeout);
            membership.restarted();
            revise(known -> known.restarted(own));
        } else if (event instanceof LinesChanged changes
                && changes.lines().stream().anyMatch(change -> change.state() == LinesChanged.State.OK)) {
            // Lines have rolled back, which loses the last one.
            revise(known ->
                    known.with(new Memory(Memory.UNKNOWN.pages(), known.memory().setUp())));
        }
    }

    private void learnHeight(Layout layout) {
        if (layout.totalLines() > 0) {
            height.answered();
            learnSize(Math.min(256, layout.totalLines()));
        }
    }
}
