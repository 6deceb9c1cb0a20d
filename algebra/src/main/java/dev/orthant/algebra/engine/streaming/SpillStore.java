package dev.orthant.algebra.engine.streaming;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.plan.Heading;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Keeps on disk the partial aggregates of a merge that do not fit in memory. Storage provides it as a service, so that
 * the engine need not know a file format.
 */
public interface SpillStore {
    /** Cells that are written once and then read. Closing it removes its files. */
    interface Spill extends AutoCloseable {
        void add(Table cells);

        /** Ends the writing. The stream sweeps along at least the first key. */
        BatchStream finish(Scheduler scheduler);

        @Override
        void close();
    }

    static SpillStore provided() {
        return ServiceLoader.load(SpillStore.class, SpillStore.class.getClassLoader())
                .findFirst()
                .orElseThrow(() ->
                        new IllegalStateException("orthant-algebra was repackaged without its META-INF/services"));
    }

    /** What an analysis calls one spill. */
    String spillName();

    Spill open(Heading heading, List<String> keys, SpillBudget budget);
}
