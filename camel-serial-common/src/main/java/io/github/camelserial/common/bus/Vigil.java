package io.github.camelserial.common.bus;

import io.github.camelserial.common.port.Doorbell;

/** One kind of wait of the worker, which stays awake for a moment as long as such waits are short. */
final class Vigil {
    private final Connection connection;
    private final Doorbell bell;
    private final Promptness promptness = new Promptness();

    Vigil(Connection connection, Doorbell bell) {
        this.connection = connection;
        this.bell = bell;
    }

    /** Waits for the deadline, bytes or the bell, whichever is first. */
    @SuppressWarnings("ThreadPriorityCheck") // With few cores, the thread that is awaited needs this one's.
    void await(long deadline) {
        long start = System.nanoTime();
        long until = connection.inbox().nextArrival(deadline);
        if (promptness.isPrompt()) {
            long awakeUntil = Nanos.earlier(until, start + Promptness.MOMENT);
            do {
                if (bell.hasRung()) {
                    return;
                }
                Thread.yield();
            } while (!Nanos.reached(awakeUntil, System.nanoTime()));
        }

        boolean rang = bell.await(until);
        long waited = System.nanoTime() - start;
        if (rang || waited > Promptness.MOMENT) {
            promptness.took(waited);
        }
    }
}
