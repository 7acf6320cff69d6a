package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.bus.wire.Connection;
import io.github.camelserial.common.bus.wire.Conversation;
import io.github.camelserial.common.bus.wire.Transport;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.DeviceOfflineException;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.error.StateNotStoredException;
import io.github.camelserial.common.error.UnexpectedEchoException;
import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.port.Nanos;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out the arbiter's decisions: holds each conversation, and decides between repeating, waiting and failing. */
final class Dispatcher {

    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    /** How long work waits after a failure that repeating at once would not mend. */
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** A device that has answered within this time is taken to be there still. */
    private static final long JUST_HEARD = Nanos.millis(250);

    private final Connection connection;
    private final Transport wire;
    private final Arbiter arbiter;
    private final Endings endings;
    private final Set<String> failingChores = new HashSet<>();

    Dispatcher(Connection connection, Transport wire, Arbiter arbiter, Endings endings) {
        this.connection = connection;
        this.wire = wire;
        this.arbiter = arbiter;
        this.endings = endings;
    }

    /** Takes the turn, and throws if the port was lost during it. */
    void take(Arbiter.Work turn) throws IOException {
        try {
            if (turn instanceof Arbiter.Step step) {
                arbiter.begin();
                advance(step.device(), step.delivery());
            } else if (turn instanceof Arbiter.Reject reject) {
                endings.fail(
                        reject.device(),
                        delivery -> !delivery.isQueued(),
                        unsent -> new DeviceOfflineException(unsent, reject.silence()));
            } else if (turn instanceof Arbiter.Background background) {
                arbiter.begin();
                background(background);
            }
        } catch (PortUnavailableException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    private void advance(AttachedDevice device, Delivery<Command> delivery) {
        if (!delivery.isQueued() && Lease.isAbandoned(delivery)) {
            endings.fail(device, delivery, new BusStoppedException(device.unsent(delivery)));
            return;
        }
        Attempt attempt = device.attemptAt(delivery);
        device.configureIfChanged();
        device.log().begin(delivery);
        if (delivery.takeInterruption() && !delivery.task().assumeDone()) {
            endings.fail(device, delivery, new OutcomeUnknownException(device.unsent(delivery)));
        } else if (isInStep(device, attempt) && isThere(device, attempt) && isAnnounced(device, attempt)) {
            step(device, attempt);
        }
    }

    /**
     * Whether the message can be sent although late answers to other requests may still come. Its own answer could be
     * taken for one of those, and it would then have to be sent again. A command that must not run twice cannot risk
     * that, so a probe goes first. Without a probe, the port is opened anew for such a command, and for any message if
     * this side makes the connection.
     */
    private boolean isInStep(AttachedDevice device, Attempt attempt) {
        if (attempt.probed || !wire.awaitsLateAnswers(attempt.delivery) || device.isOneWay()) {
            return true;
        }
        Consumer<Line> probe = device.driver().probe();
        boolean repeatable = attempt.delivery.task().repeatable();
        if (probe == null && (!repeatable || connection.canRedial())) {
            connection.renew("an answer is overdue");
            return false;
        }
        return probe == null || repeatable || probeAhead(device, attempt, probe);
    }

    /**
     * Whether the message can be sent without a probe first. A queued command that must not run twice has only one try,
     * which should not be spent on a device that is switched off.
     */
    private boolean isThere(AttachedDevice device, Attempt attempt) {
        if (attempt.probed
                || !attempt.delivery.isQueued()
                || attempt.delivery.task().repeatable()) {
            return true;
        }
        Consumer<Line> probe = device.isOneWay() ? null : device.driver().probe();
        boolean heard = !device.health.isSuspect() && device.health.heardSince(System.nanoTime() - JUST_HEARD);
        return probe == null || heard || probeAhead(device, attempt, probe);
    }

    /** Spends the turn on a probe. Always returns false, since the message has to wait for its next turn. */
    private boolean probeAhead(AttachedDevice device, Attempt attempt, Consumer<Line> probe) {
        boolean answered = converse(device, "probe", probe);
        attempt.probed = !attempt.delivery.isQueued() || !device.health.isSuspect();
        arbiter.stepped(device, answered);
        return false;
    }

    /**
     * Whether the message can be sent as far as the store is concerned. Before a command that must not run twice is
     * sent, the store records it, so that a restart does not send it again. Other devices have the line meanwhile.
     */
    private boolean isAnnounced(AttachedDevice device, Attempt attempt) {
        Delivery<Command> delivery = attempt.delivery;
        Throwable unstored = attempt.unstored;
        attempt.unstored = null;
        if (unstored != null && delivery.isQueued() && attempt.nextRound(true)) {
            device.log().pause();
            device.rest(PAUSE);
        } else if (unstored != null) {
            endings.fail(device, delivery, StateNotStoredException.notTaken(device.unsent(delivery), unstored));
        } else if (delivery.needsAnnouncing()) {
            device.log().announce(delivery);
            attempt.announcing = device.log().logs().archive().hasStore();
            if (attempt.announcing) {
                endings.resumeWhenStored(device, failure -> {
                    attempt.announcing = false;
                    attempt.unstored = failure;
                });
            }
        }
        return unstored == null && !attempt.announcing;
    }

    private void step(AttachedDevice device, Attempt attempt) {
        Delivery<Command> delivery = attempt.delivery;
        Task task = delivery.task();
        Settings settings = delivery.message().settings().over(device.settings());
        Conversation line = new Conversation(wire, device, delivery, task.name(), settings);
        int position = delivery.done();
        boolean once = !task.repeatable();
        boolean more = false;
        attempt.probed = false;
        try {
            Result result = task.step(line);
            if (once && line.mayBeDelivered()) {
                delivery.sentOnce(position);
            }
            if (result != null && result.outcome() == Outcome.SENT && line.mayBeDelivered()) {
                line.finish();
                device.health.sentBlind();
            }
            attempt.failures = 0;
            more = result == null;
            if (result != null) {
                endings.succeed(device, delivery, result);
            } else if (delivery.isQueued() && (delivery.done() != position || task.delivered() != null)) {
                attempt.progressed();
                device.log().progressed();
            }
        } catch (SerialBusException e) {
            more = line.isUnsure() && task.repeatable();
            if (!more) {
                failed(device, attempt, line, e);
            }
        } catch (RuntimeException e) {
            endings.fail(device, delivery, e);
        } finally {
            arbiter.stepped(device, more);
        }
    }

    private void failed(AttachedDevice device, Attempt attempt, Conversation line, SerialBusException failure) {
        Delivery<Command> delivery = attempt.delivery;
        boolean unknown = failure instanceof OutcomeUnknownException
                || (!(failure instanceof DeviceRefusedException)
                        && !delivery.task().repeatable()
                        && line.mayBeDelivered());
        boolean repeat = isCurable(failure)
                && !unknown
                && device.health.setAsideFor() == null
                && attempt.failures++ < line.settings().get(Setting.RETRIES);
        if (unknown) {
            delivery.sentOnce(delivery.done());
        }
        if (repeat) {
            device.counters().retried();
        } else if (!delivery.isQueued() || !staysQueued(device, attempt, failure, unknown)) {
            boolean told = !unknown || failure instanceof OutcomeUnknownException;
            endings.fail(device, delivery, told ? failure : new OutcomeUnknownException(failure));
        }
        if (failure instanceof DeviceTimeoutException silence && !line.isUnsure()) {
            missed(device, silence, !repeat);
        } else if (failure instanceof PortUnavailableException) {
            throw failure;
        }
    }

    /**
     * Whether a queued message stays in the log after this failure. It does for as long as its device is absent, and
     * for {@link Attempt#MOST_ROUNDS} rounds if the device is there but the message keeps failing.
     */
    private static boolean staysQueued(
            AttachedDevice device, Attempt attempt, SerialBusException failure, boolean unknown) {
        if (unknown) {
            return attempt.delivery.task().assumeDone();
        }
        boolean absent = failure instanceof PortUnavailableException
                || failure instanceof BusStoppedException
                || (failure instanceof DeviceTimeoutException && !device.health.heardSince(attempt.roundBegan()));
        boolean stays = (absent || isCurable(failure) || failure instanceof UnexpectedEchoException)
                && attempt.delivery.task().delivered() == null
                && attempt.nextRound(!absent);
        if (stays) {
            device.log().pause();
        }
        return stays;
    }

    /**
     * Whether a repeat may succeed. After a lost port it does so only if the first attempt to reopen the port works.
     */
    private static boolean isCurable(SerialBusException failure) {
        return failure instanceof DeviceTimeoutException
                || failure instanceof PortUnavailableException
                || (failure instanceof DeviceRefusedException refusal && refusal.worthRepeating());
    }

    private void background(Arbiter.Background turn) {
        long start = System.nanoTime();
        AttachedDevice device = turn.device();
        Chore chore = turn.chore();
        if (chore == null) {
            probe(device);
        } else if (!converse(device, chore.name(), chore::run)) {
            chore.requestIn(PAUSE);
        }
        arbiter.took(turn, start, Nanos.later(System.nanoTime(), wire.freeAt()));
    }

    private void probe(AttachedDevice device) {
        long planned = device.health.probeAt();
        converse(device, "probe", Objects.requireNonNull(device.driver().probe()));
        if (device.health.setAsideFor() != null && device.health.probeAt() == planned) {
            device.health.postponeProbe();
        }
    }

    /** Holds a conversation that no exchange waits for, and returns whether it went well. */
    private boolean converse(AttachedDevice device, String name, Consumer<Line> conversation) {
        String key = device.id() + " " + name;
        device.configureIfChanged();
        Conversation line = new Conversation(wire, device, key, name, device.settings());
        try {
            conversation.accept(line);
            failingChores.remove(key);
            return true;
        } catch (DeviceTimeoutException e) {
            if (line.isUnsure()) {
                return converse(device, name, conversation);
            }
            missed(device, e, true);
        } catch (PortUnavailableException e) {
            throw e;
        } catch (BusStoppedException e) {
            LOG.debug("{}", e.getMessage());
        } catch (RuntimeException e) {
            device.health.failed(e);
            if (failingChores.add(key)) {
                LOG.warn("{}", e.getMessage(), e instanceof SerialBusException ? null : e);
                device.health.failures.tell(() -> e instanceof SerialBusException known
                        ? new SerialBusException(known.incident(), known.problem(), known.advice(), e)
                        : new SerialBusException(device.unsent(name), e.toString(), "", e));
            }
        }
        return false;
    }

    private void missed(AttachedDevice device, DeviceTimeoutException silence, boolean lastTry) {
        arbiter.timedOut(device);
        if (!device.id().isBroadcast() && device.health.missed(silence, lastTry)) {
            device.doubt();
        }
    }
}
