package io.github.camelserial.common.bus;

import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.DeviceOfflineException;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.OutcomeUnknownException;
import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.common.error.SerialBusException;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out the arbiter's decisions: holds each conversation, and decides between repeating and failing. */
final class TurnTaker {
    private static final Logger LOG = LoggerFactory.getLogger(TurnTaker.class);

    /** How long a chore waits after a failure that repeating at once would not mend. */
    private static final Duration CHORE_PAUSE = Duration.ofSeconds(1);

    private final Connection connection;
    private final Wire wire;
    private final Pace pace;
    private final JobQueue queue;
    private final Arbiter arbiter;
    private final Set<String> failingChores = new HashSet<>();
    private volatile @Nullable Job running;

    TurnTaker(Connection connection, Wire wire, Pace pace, JobQueue queue, Arbiter arbiter) {
        this.connection = connection;
        this.wire = wire;
        this.pace = pace;
        this.queue = queue;
        this.arbiter = arbiter;
    }

    /** Takes the turn, and throws if the port was lost during it. */
    void take(Turn turn) throws IOException {
        try {
            if (turn instanceof Turn.Step step) {
                if (queue.begin(step.job())) {
                    step(step.job());
                }
            } else if (turn instanceof Turn.Reject reject) {
                fail(reject.job(), new DeviceOfflineException(reject.job().unsent(), reject.silence()));
            } else if (turn instanceof Turn.Background background) {
                chore(background.station(), background.chore());
            } else if (turn instanceof Turn.Probe probe) {
                probe(probe.station(), probe.conversation());
            }
        } catch (PortUnavailableException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    /** Fails the job, unless it has ended already. */
    void fail(Job job, RuntimeException cause) {
        if (queue.remove(job)) {
            if (!job.lease.isClosed()) {
                job.task.undelivered();
            }
            job.fail(cause);
        }
    }

    /** Fails the job for a stop from another thread, when it may be in the middle of a step. */
    void abandon(Job job) {
        BusStoppedException stopped = new BusStoppedException(job.unsent());
        boolean unknown = job.equals(running) && !job.task.repeatable();
        fail(job, unknown ? new OutcomeUnknownException(stopped) : stopped);
    }

    private void step(Job job) {
        Station station = job.station;
        Conversation line = begin(station, job.task.name(), job.lease.settingsFor(station));
        boolean more = false;
        running = job;
        try {
            if (job.lease.isClosed()) {
                throw new BusStoppedException(job.unsent());
            }
            Result result = job.task.step(line);
            if (result != null && result.outcome() == Outcome.SENT) {
                line.finish();
                station.attendance.sentBlind();
            }
            job.failures = 0;
            more = result == null;
            if (result != null && queue.remove(job)) {
                job.complete(result);
            }
        } catch (SerialBusException e) {
            failed(job, line, e);
        } catch (RuntimeException e) {
            fail(job, e);
        } finally {
            running = null;
            arbiter.stepped(station, more);
        }
    }

    private void failed(Job job, Conversation line, SerialBusException failure) {
        boolean refused = failure instanceof DeviceRefusedException;
        boolean unknown = !refused
                && !(failure instanceof OutcomeUnknownException)
                && !job.task.repeatable()
                && line.mayBeDelivered();
        boolean curable = failure instanceof DeviceTimeoutException
                || (failure instanceof DeviceRefusedException refusal && refusal.worthRepeating());
        boolean repeat = curable
                && !unknown
                && job.station.attendance.setAsideFor() == null
                && job.failures++ < line.settings().get(Setting.RETRIES);
        if (failure instanceof DeviceTimeoutException silence) {
            missed(job.station, silence, !repeat);
        }
        if (repeat) {
            job.station.counters.retried();
        }
        if (!repeat) {
            fail(job, unknown ? new OutcomeUnknownException(failure) : failure);
        }
        if (failure instanceof PortUnavailableException) {
            throw failure;
        }
    }

    private void chore(Station station, Chore chore) {
        long start = System.nanoTime();
        if (!background(station, chore.name(), chore::run)) {
            chore.requestIn(CHORE_PAUSE);
        }
        arbiter.choreTook(start, Nanos.later(System.nanoTime(), wire.freeAt()));
    }

    private void probe(Station station, Consumer<Line> conversation) {
        long start = System.nanoTime();
        long planned = station.attendance.probeAt();
        background(station, "probe", conversation);
        if (station.attendance.setAsideFor() != null) {
            arbiter.probeFailed(start, Nanos.later(System.nanoTime(), wire.freeAt()));
            if (station.attendance.probeAt() == planned) {
                station.attendance.postponeProbe();
            }
        }
    }

    /** Holds a conversation that no exchange waits for, and returns whether it went well. */
    private boolean background(Station station, String name, Consumer<Line> conversation) {
        String key = station.id() + " " + name;
        try {
            conversation.accept(begin(station, name, station.settings()));
            failingChores.remove(key);
            return true;
        } catch (DeviceTimeoutException e) {
            missed(station, e, true);
        } catch (PortUnavailableException e) {
            throw e;
        } catch (BusStoppedException e) {
            LOG.debug("{}", e.getMessage());
        } catch (RuntimeException e) {
            if (failingChores.add(key)) {
                LOG.warn("{}", e.getMessage(), e instanceof SerialBusException ? null : e);
            }
        }
        return false;
    }

    private void missed(Station station, DeviceTimeoutException silence, boolean lastTry) {
        if (!station.id().isBroadcast() && station.attendance.missed(silence, lastTry)) {
            station.driver().doubt();
        }
    }

    private Conversation begin(Station station, String command, Settings settings) {
        station.configureIfChanged();
        return new Conversation(connection, wire, pace, station, command, settings);
    }
}
