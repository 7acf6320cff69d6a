package io.github.camelserial.common.testkit.modelrun;

import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.sim.Faults;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.awaitility.core.ConditionTimeoutException;

/**
 * A model-based test in rounds. A round is a random mix of messages and mishaps. Then all is mended, the wire must fall
 * quiet, and each device must show what its reference says. The seed fixes the steps, but not how threads interleave.
 */
public final class ModelRun<S> {
    /** A late reply comes within the guard time, beyond which nothing is promised. */
    private static final String REPLY_FAULTS =
            "lost=0.008,corrupted=0.008,late=0.004,doubled=0.008,split=0.008,noise=0.008,echo=0.004,delay=3ms,gap=1ms";

    private static final String SILENT_FAULTS = ",lostRequest=0.01,powerCut=0.001";

    /** Behind a network, a doubled answer or a stray echo cannot be told by the time of its arrival. */
    private static final String LOST_REPLIES = "lost=0.008,corrupted=0.008,noise=0.008";

    /** A stall outlasts the timeout and the guard time, and the greeting comes while the port settles. */
    private static final String NETWORK_FAULTS = ",jitter=1ms,stall=0.004,stallTime=9ms,greeting=1,idleClose=40ms";

    /** Ends the pause of a telegram that has failed again and again, and reaches no deadline. */
    private static final int PAST_PAUSES = 25;

    private static final long YEAR = Duration.ofDays(365).toMillis();
    private static final int PROGRESS_STEPS = 10_000;
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("model.patience", 30));

    private final List<? extends Subject<S>> subjects;
    private final Messages<S> messages;
    private final Traffic traffic;
    private final Random random;
    private final Path state;
    private final Backlog<S> backlog;
    private final List<String> uris = new ArrayList<>();
    private final AtomicLong now = new AtomicLong(1_800_000_000_000L);
    private final Map<String, Long> tally = new TreeMap<>();
    private final Terms<S> terms;

    /** By how many milliseconds the wall clock is behind. */
    private volatile long wallBehind;

    /** How far the clocks are into the minute at which the references stand. */
    private volatile int secondsPast;

    /** Whether an instant may have passed unnoticed, which a step back would undo. */
    private boolean instantsPending;

    private Application application;
    private Supplier<String> problem;
    private int step;

    public ModelRun(
            List<? extends Subject<S>> subjects, Messages<S> messages, Traffic traffic, Random random, Path state) {
        this.subjects = subjects;
        this.messages = messages;
        this.traffic = traffic;
        this.random = random;
        this.state = state;
        backlog = new Backlog<>(subjects);
        terms = new Terms<>(messages, random);
        subjects.forEach(subject -> uris.add(subject.uri()));
        uris.addAll(messages.broadcastUris());
    }

    /** Takes that many steps, and prints what they were. */
    public void run(String title, int steps) throws Exception {
        long began = System.nanoTime();
        try {
            startProcess();
            open();
            for (int round = 0; step < steps; round++) {
                int before = step;
                round(round, Math.min(steps - step, 1 + random.nextInt(3 * subjects.size() * subjects.size())));
                check();
                if (step / PROGRESS_STEPS > before / PROGRESS_STEPS) {
                    System.out.printf("%s: %d steps after %d s%n", title, step, secondsSince(began));
                }
            }
        } catch (AssertionError e) {
            // Maven tells of it only after the class's other runs, which may take hours.
            System.out.println(title + " has failed: " + e.getMessage());
            throw new AssertionError(title + ", step " + step + ": " + e.getMessage(), e.getCause());
        } finally {
            application.stop();
            System.out.printf(
                    "Model run (%s): %d steps, %d devices, %d telegrams, %d s%n  %s%n  %s%n",
                    title, step, subjects.size(), traffic.telegrams(), secondsSince(began), tally, backlog.endings());
        }
    }

    /** Some devices are off at first, so that they are sent texts before they have told their size. */
    private void open() {
        subjects.stream()
                .filter(subject -> traffic.recovers(subject) && random.nextBoolean())
                .forEach(subject -> subject.device().powerOff());
        blank();
    }

    private void blank() {
        messages.opening().forEach(message -> backlog.send(application::send, message));
        backlog.awaitExchanges();
    }

    private void round(int round, int length) throws Exception {
        if (random.nextInt(3) == 0) {
            boolean allRecover = subjects.stream().allMatch(traffic::recovers);
            boolean network = random.nextBoolean();
            String faults =
                    (network ? LOST_REPLIES + NETWORK_FAULTS : REPLY_FAULTS) + (allRecover ? SILENT_FAULTS : "");
            application.wire().faults(Faults.parse(faults, random.nextLong()));
            count(network ? "rounds with network faults" : "rounds with line faults");
            backlog.note(subjects, "the line has faults");
        }
        // These cost real time, so only some rounds have one. They take turns, so that a short run has them all.
        int upsetAt = round % 3 == 0 ? random.nextInt(length) : -1;
        int burst = 1 + random.nextInt(10 * subjects.size());
        for (int i = 0; i < length; i++, step++) {
            if (i == upsetAt) {
                upset(round / 3 % 5);
            } else {
                ordinaryStep();
            }
            if (random.nextInt(burst) == 0) {
                backlog.awaitExchanges();
            }
        }
    }

    private void ordinaryStep() {
        int dice = random.nextInt(20 * subjects.size());
        if (dice == 0) {
            moveClock();
        } else if (dice == 1) {
            plugIn();
            count("repairs");
        } else if (dice == 2) {
            setWallClock(wallBehind == 0 && !instantsPending ? YEAR : 0);
        } else if (random.nextInt(60) == 0) {
            cutPower();
        } else {
            send();
        }
    }

    private void send() {
        Message<S> repeat = random.nextInt(12) == 0 ? terms.repeat() : null;
        Message<S> message = repeat != null ? repeat : terms.vary(messages.next(now.get()));
        if (message.expires()) {
            instantsPending = true;
            setWallClock(0);
        }
        boolean fleeting = random.nextInt(10) == 0;
        CompletableFuture<Ending> ending =
                backlog.send(fleeting ? application.fleeting(random.nextInt(2_000_000)) : application::send, message);
        if (repeat == null) {
            terms.sent(message, ending);
        }
        count(repeat != null ? "repeats" : fleeting ? "messages whose producer stops" : "messages");
    }

    private void plugIn() {
        application.wire().plugIn();
        subjects.forEach(subject -> subject.device().powerOn());
        application.wake();
        backlog.note(subjects, "all is plugged in");
    }

    /** Lets all queued messages reach their devices. */
    private void drain() {
        plugIn();
        backlog.awaitExchanges();
        until(() -> "messages stay queued: " + traffic, () -> {
            application.wake();
            return !application.isBusy();
        });
        backlog.drained();
    }

    /** A text's validity has to hold through this. Instants are wrong meanwhile, so time stands still until it is right. */
    private void setWallClock(long behind) {
        if (behind != wallBehind) {
            wallBehind = behind;
            application.wake();
            backlog.note(subjects, behind == 0 ? "the wall clock is set right" : "the wall clock steps back");
            count("steps of the wall clock");
        }
    }

    /** Forgets all devices, whatever waits for them. Nothing of before may come back afterwards. */
    private void forget() {
        // Signs in groups are all addressed with a group byte, and each group has covers of its own.
        List<String> all = messages.broadcastUris().isEmpty() ? uris : messages.broadcastUris();
        for (String uri : all) {
            backlog.send(
                    application::send,
                    new Message<>(
                            uri,
                            "",
                            Map.of(),
                            Map.of("operation", "forget"),
                            subjects,
                            (state, ending) -> ending.is("UNCHANGED") ? List.of(state) : List.of()));
        }
        backlog.forgotten();
        terms.forgotten();
        blank();
    }

    /** Texts may be under way. Commands may not: nothing says whether one meets a row before or after its deadline. */
    private void moveClock() {
        if (backlog.awaitCommands()) {
            drain();
        }
        setWallClock(0);
        pass(1 + random.nextInt(2));
        if (random.nextBoolean()) {
            application.wake();
        }
        count("clock moves");
    }

    private void cutPower() {
        Subject<S> subject = subjects.get(random.nextInt(subjects.size()));
        boolean brief = random.nextInt(3) > 0;
        if (traffic.recovers(subject)) {
            subject.device().powerOff();
            if (brief) {
                subject.device().powerOn();
            }
            backlog.note(List.of(subject), brief ? "the power dips" : "the power fails");
        }
        count(traffic.recovers(subject) ? "power cuts" : "power cuts left out");
    }

    private void upset(int kind) throws Exception {
        String what = List.of(
                        "process restarts",
                        "port losses",
                        "restarts of all routes",
                        "requests to forget",
                        "restarts of one route")
                .get(kind);
        backlog.note(subjects, "one of the " + what);
        count(what);
        switch (kind) {
            case 0 -> {
                setWallClock(0);
                backlog.consumersStop();
                application.stop();
                pause();
                // A machine without a clock battery.
                wallBehind = random.nextBoolean() ? now.get() : 0;
                startProcess();
            }
            case 1 -> application.wire().unplug();
            case 2 -> restartRoutes(uris);
            case 3 -> forget();
            default -> restartRoutes(List.of(uris.get(random.nextInt(uris.size()))));
        }
    }

    private void restartRoutes(List<String> routes) throws Exception {
        setWallClock(0);
        backlog.consumersStop();
        for (String uri : routes) {
            application.stopRoute(uri);
        }
        pause();
        for (String uri : routes) {
            application.startRoute(uri);
        }
    }

    /** While routes are stopped, their exchanges must end and texts may run out. */
    private void pause() {
        backlog.awaitExchanges();
        if (!backlog.awaitCommands() && random.nextBoolean()) {
            pass(1);
        }
    }

    private void pass(int minutes) {
        instantsPending = true;
        secondsPast = 0;
        backlog.clockMoved(now.addAndGet(60_000L * minutes));
    }

    private void startProcess() throws Exception {
        application = new Application(uris, state, this::readClocks, backlog::completed);
        subjects.forEach(subject -> application.wire().add(subject.device()));
        application.wire().tap(traffic);
        application.start();
    }

    private Moment readClocks() {
        long time = now.get() + secondsPast * 1000L;
        return new Moment(Instant.ofEpochMilli(time - wallBehind), Instant.ofEpochMilli(time));
    }

    private static void until(Supplier<String> otherwise, Callable<Boolean> condition) {
        try {
            await().pollInSameThread()
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(5))
                    .atMost(PATIENCE)
                    .until(condition);
        } catch (ConditionTimeoutException e) {
            throw new AssertionError(otherwise.get(), e);
        }
    }

    private void check() {
        backlog.awaitExchanges();
        application.wire().faults(Faults.NONE);
        setWallClock(0);
        drain();
        backlog.catchUp();
        traffic.listenAnew();
        Map<Subject<S>, List<S>> matches = new HashMap<>();
        long began = System.nanoTime();
        until(() -> problem.get(), () -> {
            secondsPast = secondsSince(began) > 1 ? PAST_PAUSES : secondsPast;
            return isSettled(matches);
        });
        tally.merge("checks", (long) subjects.size(), Long::sum);
        tally.merge(
                "checks with an open result",
                subjects.stream().filter(Subject::isOpen).count(),
                Long::sum);
        matches.forEach(Subject::narrowTo);
        instantsPending = false;
    }

    private boolean isSettled(Map<Subject<S>, List<S>> matches) {
        application.wake();
        if (!traffic.isQuiet()) {
            problem = () -> "the wire does not fall quiet: " + traffic;
            return false;
        }
        for (Subject<S> subject : subjects) {
            // Where the result is open, a device that still awaits its refresh could show the wrong one of them.
            if (subject.isOpen() && !traffic.hasCaughtUp(subject)) {
                problem = () -> "the wire does not stay quiet: " + traffic;
                return false;
            }
        }
        for (Subject<S> subject : subjects) {
            DeviceState reported = application.readState(subject.uri());
            matches.put(subject, subject.matching(reported));
            if (matches.get(subject).isEmpty()) {
                problem = () -> subject.report(String.join("\n or ", subject.differences(reported)) + "\n " + reported);
                return false;
            } else if (!reported.text().isEmpty() && !subject.isRightlyConfirmed(reported)) {
                problem = () -> subject.report("readState has " + reported);
                return false;
            }
        }
        return traffic.isQuiet();
    }

    private static long secondsSince(long nanoTime) {
        return Duration.ofNanos(System.nanoTime() - nanoTime).toSeconds();
    }

    private void count(String what) {
        tally.merge(what, 1L, Long::sum);
    }
}
