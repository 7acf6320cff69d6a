package io.github.camelserial.common.testkit;

import org.apache.camel.support.processor.state.MemoryStateRepository;

/** A store that takes a number of writes and then none, which is all that a store sees of a process being killed. */
public final class MortalRepository extends MemoryStateRepository {

    private int writesLeft = Integer.MAX_VALUE;

    public synchronized void dieAfter(int writes) {
        writesLeft = writes;
    }

    public synchronized boolean isDead() {
        return writesLeft == 0;
    }

    @Override
    public synchronized void setState(String key, String value) {
        if (writesLeft == 0) {
            throw new IllegalStateException("No space left on device");
        }
        writesLeft--;
        super.setState(key, value);
    }

    /** Camel's own forgets all when it stops. */
    @Override
    protected void doStop() {}
}
