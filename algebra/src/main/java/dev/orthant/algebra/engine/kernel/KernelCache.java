package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Rows;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** One thread's kernels for expressions that are all evaluated on the same rows. A part that they share is computed once. */
public final class KernelCache {
    private final IdentityHashMap<CompiledExpression, Kernel> started = new IdentityHashMap<>();

    public Kernel of(CompiledExpression compiled) {
        Kernel kernel = started.get(compiled);
        if (kernel == null) {
            kernel = new Remembering(compiled.kernels().apply(this));
            started.put(compiled, kernel);
        }
        return kernel;
    }

    private static final class Remembering implements Kernel {
        private final Kernel kernel;
        private @Nullable Rows lastRows;
        private long lastVersion;
        private @Nullable Batch last;

        Remembering(Kernel kernel) {
            this.kernel = kernel;
        }

        @Override
        public Batch evaluate(Rows rows) {
            if (last == null || !rows.equals(lastRows) || rows.version() != lastVersion) {
                last = kernel.evaluate(rows);
                lastRows = rows;
                lastVersion = rows.version();
            }
            return last;
        }
    }
}
