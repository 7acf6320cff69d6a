package io.github.camelserial.bridge;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Acknowledges one bus's messages in the order of their arrival, each once it and all before it are stored. So what a
 * broker delivers again after a crash is an unbroken tail, which takes effect in the same order once more.
 *
 * <p>Camel acknowledges a JMS message before an asynchronous route has ended, and MQTT messages in the order in which
 * they end. Waiting for each in turn would cost a flush of the disk for every message.
 */
final class Acknowledgements {

    /** How many messages may be on their way into the store. */
    static final int WINDOW = 1000;

    private final Deque<Receipt> open = new ArrayDeque<>();
    private boolean closed;

    /** One message's place in the order. */
    final class Receipt {
        private final Runnable acknowledge;
        private boolean stored;

        private Receipt(Runnable acknowledge) {
            this.acknowledge = acknowledge;
        }

        void stored() {
            synchronized (Acknowledgements.this) {
                stored = true;
                while (!open.isEmpty() && open.getFirst().stored) {
                    open.removeFirst().acknowledge.run();
                }
                Acknowledgements.this.notifyAll();
            }
        }
    }

    /** Waits for room in the window. Returns null once no more messages are taken. */
    synchronized @Nullable Receipt take(Runnable acknowledge) throws InterruptedException {
        while (open.size() >= WINDOW && !closed) {
            wait();
        }
        if (closed) {
            return null;
        }
        Receipt receipt = new Receipt(acknowledge);
        open.add(receipt);
        return receipt;
    }

    synchronized void takeNoMore() {
        closed = true;
        notifyAll();
    }

    /** Waits until all that was taken is acknowledged, or until that {@link System#nanoTime()}. The rest never is. */
    synchronized void finish(long deadline) throws InterruptedException {
        while (!open.isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        open.clear();
    }
}
