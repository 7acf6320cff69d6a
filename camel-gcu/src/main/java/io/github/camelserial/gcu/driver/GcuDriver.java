package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.keep.LayeredDriver;
import io.github.camelserial.common.message.DeviceFault;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gcu.protocol.Configuration;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.LinesChanged;
import io.github.camelserial.gcu.protocol.Restarted;
import io.github.camelserial.gcu.protocol.TextOverflow;
import io.github.camelserial.gcu.protocol.Writing;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the conversations with one sign, or with all of them as the broadcast. It joins parts that have one job each. */
@Internal
public final class GcuDriver extends LayeredDriver<GcuCommand, Confirmed> {
    private final Sign sign;
    private final Dialogue dialogue;
    private final Membership membership;
    private final Restarts restarts;
    private final Sender sender;
    private final Polling polling;
    private final HeightQuestion height;
    private final ReadBack readBack;
    private final Reports reports;
    private final Defects defects = new Defects();
    private final DefectsQuestion defectsQuestion;
    private final CutTexts cutTexts;
    private final Fitting fitting;

    public GcuDriver(Device device, GcuLink link) {
        super(alone(device, link), GcuSettings.DEFAULTS.with(GcuSettings.LINK, link));
        sign = new Sign(kept(), link, this::keeper, this::revise, this::chore);
        dialogue = new Dialogue(device.id(), link, () -> CharacterTable.of(device.settings()), new Listener());
        membership = new Membership(sign);
        restarts = new Restarts(sign);
        fitting = new Fitting(sign, () -> (SignModel) presentModel(), this::remodel);
        cutTexts = new CutTexts(sign, fitting);
        sender = new Sender(sign, dialogue, membership, restarts, cutTexts);
        polling = new Polling(sign, dialogue, sender, this::drained);
        height = new HeightQuestion(sign, dialogue, this::learnSize);
        readBack = new ReadBack(sign, dialogue);
        reports = new Reports(kept());
        defectsQuestion = new DefectsQuestion(
                sign,
                dialogue,
                sender,
                polling,
                () -> device.others().stream().map(other -> ((GcuDriver) other).defectsQuestion));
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
        boolean silent = sign.isBroadcast() || Boolean.FALSE.equals(settings.find(GcuSettings.ACKNOWLEDGE));
        return SignModel.of(
                settings, lines, !silent && sign.link().confirms(), sign.isBroadcast(), fitting.metrics(settings));
    }

    @Override
    protected @Nullable Integer groupOf(Settings settings) {
        return settings.find(GcuSettings.GROUP);
    }

    @Override
    public Task task(GcuCommand given, Settings settings) {
        GcuCommand command = given instanceof Writing writing ? fit(writing, settings) : given;
        return command(command, groupOf(settings), sender.conversation(command, settings));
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
        return transmit(line, telegram, sign.keeper().wanted(), null);
    }

    @Override
    protected Result transmit(
            Line line, GcuCommand telegram, Wanted<GcuCommand> wanted, @Nullable Update<GcuCommand> statement) {
        if (wanted.hasPassages()) {
            fitting.secure(keeper(wanted.group()));
            if (telegram instanceof Writing writing && cutTexts.wouldBeAmbiguous(writing)) {
                polling.fetchAll(line);
            }
        }
        Outcome outcome = sender.sendPlanned(line, telegram, wanted);
        polling.sent(telegram);
        return new Result(outcome, null);
    }

    @Override
    protected @Nullable Consumer<Line> preparation(boolean writing, @Nullable Addressed<GcuCommand> command) {
        if (sign.isBroadcast()) {
            return null;
        }
        Integer strayedTo = membership.strayedTo();
        if (strayedTo != null && (command == null || !strayedTo.equals(command.group()))) {
            return line -> membership.repair(line, sender);
        } else if (command == null && (polling.isReportDue() || (!writing && mayHaveCutAPassage()))) {
            return polling::fetchAll;
        }
        boolean moves = command != null && sign.keeper().wanted().areas().contains(Moves.pageOf(command.command()));
        return (writing || moves) && height.isOpen() ? height::ask : null;
    }

    /** The sign is asked as soon as all is written, so that passengers see a cut text for a moment at most. */
    private boolean mayHaveCutAPassage() {
        return cutTexts.awaitsReports() && sign.keeper().wanted().hasPassages();
    }

    /**
     * The work that writes a field and asks whether it was cut. It changes nothing that is wanted, so it is for a page
     * out of view. Its reply is the {@link TextOverflow}, if the sign gives one within the timeout.
     */
    public Task trial(Field field, Settings settings) {
        return Task.of(field, line -> {
            dialogue.drain(line);
            return new Result(
                    Outcome.ACKNOWLEDGED,
                    dialogue.ask(
                            line,
                            field,
                            event -> event instanceof TextOverflow cut
                                    && cut.page() == field.page()
                                    && cut.line() == field.line()
                                    && cut.from() == field.from(),
                            groupOf(settings)));
        });
    }

    /** On a DIN link a refusal is about a damaged block or a busy sign. */
    @Override
    protected boolean cannotHold(DeviceRefusedException refusal) {
        return !(sign.link() instanceof DinLink);
    }

    /** Telegram 01 blanks the sign, so it is left out where the sign would have said that it needs it. */
    @Override
    protected Confirmed beforeRefresh(Confirmed confirmed) {
        membership.suspectRestart();
        return sign.isPolled() ? confirmed.onlyConfigured() : confirmed.doubted();
    }

    @Override
    protected void doubt() {
        membership.suspectRestart();
        defectsQuestion.reopen();
        cutTexts.doubt();
        super.doubt();
    }

    @Override
    protected void forgotten() {
        height.reopen();
        defects.clear();
        fitting.forget();
    }

    @Override
    protected List<DeviceFault> faults() {
        List<DeviceFault> cut = cutTexts.faults();
        return cut.isEmpty()
                ? defects.faults()
                : Stream.concat(defects.faults().stream(), cut.stream()).toList();
    }

    @Override
    protected Duration usualRefresh() {
        return sign.isPolled() ? Duration.ZERO : Duration.ofMinutes(1);
    }

    @Override
    protected void overheard(GcuCommand telegram, @Nullable Integer group) {
        sender.broadcastSent(telegram, group);
    }

    @Override
    protected void configure() {
        membership.configure();
        super.configure();
        polling.configure();
        readBack.configure();
        if (!sign.answers(device.settings())) {
            kept().expectNoAnswer();
        }
    }

    @Override
    protected Deadline runUpkeep() {
        Deadline alarm = super.runUpkeep();
        sender.keepAlives.reschedule();
        // On a bus the question follows a poll, and this link has none.
        if (sign.link().isPointToPoint()) {
            defectsQuestion.offer();
        }
        return alarm;
    }

    /** On this link a sign speaks only when it is polled. */
    @Override
    protected boolean overhears() {
        return !(sign.link() instanceof Mis1Link);
    }

    @Override
    protected void overhear(Bytes bytes) {
        dialogue.overhear(bytes);
    }

    @Override
    protected void reconnected() {
        dialogue.reconnected();
        defectsQuestion.reopen();
    }

    @Override
    protected @Nullable Consumer<Line> probe() {
        return sign.confirms() ? polling::check : null;
    }

    @Override
    protected String silenceAdvice() {
        return sign.link() instanceof DinLink
                ? "Link " + sign.link() + " is unconfirmed: compare a capture with its list of assumptions."
                : "Some signs never answer, or are wired one way: acknowledge=false serves those.";
    }

    private void drained() {
        restarts.drained();
        cutTexts.drained();
        defectsQuestion.drained();
    }

    /** Passes what the sign says to the parts that it concerns. */
    private final class Listener implements Dialogue.Listener {
        @Override
        public void heard(GcuEvent event, boolean awaited) {
            device.heard();
            defects.heard(event);
            if (event instanceof Configuration configuration) {
                height.reported(configuration.layout());
            } else if (event instanceof Restarted report) {
                height.reported(report.layout());
                membership.restarted();
                defectsQuestion.reopen();
                if (!restarts.reported(report, sender.keepAlives.hostTimeout())) {
                    defects.restarted();
                }
            } else if (event instanceof TextOverflow overflow && cutTexts.heard(overflow)) {
                device.emit(event);
                return;
            } else if (event instanceof LinesChanged changes
                    && changes.lines().stream().anyMatch(change -> change.state() == LinesChanged.State.OK)) {
                // Lines have rolled back, which loses the last one.
                revise(known -> known.with(
                        new Memory(Memory.UNKNOWN.pages(), known.memory().setUp())));
            }
            if (!defectsQuestion.claims(event) && !awaited) {
                reports.pass(event);
            }
        }

        @Override
        public void wantsToSpeak() {
            polling.fetchSoon();
        }
    }
}
