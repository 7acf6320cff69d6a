package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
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
import io.github.camelserial.common.port.Nanos;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out the arbiter's decisions: holds each conversation, and decides between repeating and failing. */
final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    /** How long a chore waits after a failure that repeating at once would not mend. */
    private static final Duration CHORE_PAUSE = Duration.ofSeconds(1);

    private final Connection connection;
    private final Transport wire;
    private final RequestQueue queue;
    private final Arbiter arbiter;
    private final Set<String> failingChores = new HashSet<>();

    Dispatcher(Connection connection, Transport wire, RequestQueue queue, Arbiter arbiter) {
        this.connection = connection;
        this.wire = wire;
        this.queue = queue;
        this.arbiter = arbiter;
    }

    /** Takes the turn, and throws if the port was lost during it. */
    void take(Arbiter.Turn turn) throws IOException {
        try {
            if (turn instanceof Arbiter.Step step) {
                arbiter.begin();
                if (queue.begin(step.request()) && isInStep(step.request())) {
                    step(step.request());
                }
            } else if (turn instanceof Arbiter.Reject reject) {
                queue.fail(
                        reject.request(),
                        new DeviceOfflineException(reject.request().unsent(), reject.silence()));
            } else if (turn instanceof Arbiter.Background background) {
                arbiter.begin();
                background(background);
            }
        } catch (PortUnavailableException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    /**
     * While late answers may come, a request can get one that nobody can place, and must then be sent again. If it may
     * not be, this spends the turn on a probe, which can. For an unknown protocol a new connection is surer still.
     */
    private boolean isInStep(Request request) {
        AttachedDevice device = request.device;
        if (request.probed || !wire.awaitsLateAnswers(request) || device.isOneWay()) {
            return true;
        }
        Consumer<Line> probe = device.driver().probe();
        boolean repeatable = request.task.repeatable();
        if (probe == null && (!repeatable || connection.canRedial())) {
            connection.renew("an answer is overdue");
            return false;
        } else if (probe == null || repeatable) {
            return true;
        }
        request.probed = true;
        arbiter.stepped(device, converse(device, "probe", probe));
        return false;
    }

    private void step(Request request) {
        AttachedDevice device = request.device;
        Conversation line = begin(device, request, request.task.name(), request.lease.settingsFor(device));
        boolean more = false;
        request.running = true;
        request.probed = false;
        try {
            if (request.lease.isClosed()) {
                throw new BusStoppedException(request.unsent());
            }
            Result result = request.task.step(line);
            if (result != null && result.outcome() == Outcome.SENT) {
                line.finish();
                device.health.sentBlind();
            }
            request.failures = 0;
            more = result == null;
            if (result != null && queue.remove(request)) {
                complete(request, result);
            }
        } catch (SerialBusException e) {
            more = line.isUnsure() && request.task.repeatable();
            if (!more) {
                failed(request, line, e);
            }
        } catch (RuntimeException e) {
            queue.fail(request, e);
        } finally {
            request.running = false;
            arbiter.stepped(device, more);
        }
    }

    /** Waking the thread that goes on with the exchange can cost this one its core, so the next request goes first. */
    private void complete(Request request, Result result) {
        wire.catchUp();
        wire.defer(request.end(result));
        if (queue.size() == 0) {
            wire.catchUp();
        }
    }

    private void failed(Request request, Conversation line, SerialBusException failure) {
        boolean unknown = !(failure instanceof DeviceRefusedException || failure instanceof OutcomeUnknownException)
                && !request.task.repeatable()
                && line.mayBeDelivered();
        boolean repeat = isCurable(failure)
                && !unknown
                && request.device.health.setAsideFor() == null
                && request.failures++ < line.settings().get(Setting.RETRIES);
        if (failure instanceof DeviceTimeoutException silence && !line.isUnsure()) {
            missed(request.device, silence, !repeat);
        }
        if (repeat) {
            request.device.counters().retried();
        } else {
            queue.fail(request, unknown ? new OutcomeUnknownException(failure) : failure);
        }
        if (failure instanceof PortUnavailableException) {
            throw failure;
        }
    }

    /** A message that has met a closing port is repeated if the first attempt to reopen it works. */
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
            chore.requestIn(CHORE_PAUSE);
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
        Conversation line = begin(device, key, name, device.settings());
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
            }
        }
        return false;
    }

    private void missed(AttachedDevice device, DeviceTimeoutException silence, boolean lastTry) {
        arbiter.timedOut(device);
        if (!device.id().isBroadcast() && device.health.missed(silence, lastTry)) {
            device.driver().doubt();
        }
    }

    private Conversation begin(AttachedDevice device, Object sender, String command, Settings settings) {
        device.configureIfChanged();
        return new Conversation(wire, device, sender, command, settings);
    }
}
