package dev.orthant.bench.harness;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** Measures memory, in bytes. */
public final class HeapUse {
    private HeapUse() {}

    /** What is still reachable. */
    public static long retained() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** What all threads allocate while the work runs. */
    public static long allocatedBy(Stopwatch.Work work) throws Exception {
        Map<Long, Long> before = allocatedByThread();
        work.run();
        return allocatedByThread().entrySet().stream()
                .mapToLong(thread -> Math.max(0, thread.getValue() - before.getOrDefault(thread.getKey(), 0L)))
                .sum();
    }

    private static Map<Long, Long> allocatedByThread() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getAllThreadIds())
                .boxed()
                .collect(Collectors.toMap(id -> id, id -> threads.getThreadAllocatedBytes(id)));
    }
}
