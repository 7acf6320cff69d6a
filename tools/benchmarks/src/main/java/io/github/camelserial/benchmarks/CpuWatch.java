package io.github.camelserial.benchmarks;

/** Counts the CPU time of this whole process, from when the watch is made. */
final class CpuWatch {
    private final long usedBefore = used();
    private final long start = System.nanoTime();

    /** The share of one core that the process has taken since. */
    double share() {
        return (double) (used() - usedBefore) / (System.nanoTime() - start);
    }

    private static long used() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }
}
