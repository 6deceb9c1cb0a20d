package dev.orthant.algebra.engine.streaming;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.ExecutionListener;
import dev.orthant.algebra.plan.Plan;
import java.util.IdentityHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Counts the cells and the time of each streamed node. These call each other, so one clock switches between them. */
final class NodeTimings {
    /** What a node has given and taken so far, over all the times that it has run. */
    private static final class Account {
        long cells;
        long nanos;
        Supplier<String> remark = () -> "";
    }

    private final IdentityHashMap<Plan, Account> accounts = new IdentityHashMap<>();
    private Account running = new Account();
    private long since = System.nanoTime();

    /** The stream of a node, counted and timed. */
    BatchStream metered(Plan node, BatchStream stream, Supplier<String> remark) {
        account(node).remark = remark;
        return new Metered(node, stream);
    }

    private Account account(Plan node) {
        return accounts.computeIfAbsent(node, unused -> new Account());
    }

    /** Charges the time of some work to an account, except for the time that it spends in other nodes. */
    private void charge(Account account, Runnable work) {
        Account before = switchTo(account);
        try {
            work.run();
        } finally {
            switchTo(before);
        }
    }

    private Account switchTo(Account account) {
        long now = System.nanoTime();
        Account before = running;
        before.nanos += now - since;
        since = now;
        running = account;
        return before;
    }

    void report(ExecutionListener listener) {
        accounts.forEach((node, account) -> {
            listener.finished(node, account.cells, account.nanos);
            if (!account.remark.get().isEmpty()) {
                listener.remarked(node, account.remark.get());
            }
        });
    }

    /** The stream of a node, with its cells and its time counted, and its location added to its errors. */
    private final class Metered implements BatchStream {
        private final Plan node;
        private final BatchStream stream;

        Metered(Plan node, BatchStream stream) {
            this.node = node;
            this.stream = stream;
        }

        private <T> void meter(Consumer<Consumer<T>> work, Consumer<T> reader) {
            Account readers = running;
            Consumer<T> downstream = each -> {
                try {
                    charge(readers, () -> reader.accept(each));
                } catch (OrthantException error) {
                    throw new Downstream(this, error);
                }
            };
            try {
                charge(account(node), () -> work.accept(downstream));
            } catch (Downstream passing) {
                throw passing.through.equals(this) ? passing.error : passing;
            } catch (OrthantException error) {
                throw error.at(node.origin().location());
            }
        }

        @Override
        public void run(Consumer<Table> batches) {
            meter(stream::run, (Table batch) -> {
                account(node).cells += batch.cells();
                batches.accept(batch);
            });
        }

        @Override
        public long values(String column) {
            return stream.values(column);
        }

        @Override
        public boolean sweeps(String column) {
            return stream.sweeps(column);
        }

        @Override
        public void sweep(String column, Consumer<BatchStream> slices) {
            meter(each -> stream.sweep(column, each), (BatchStream slice) -> slices.accept(new Metered(node, slice)));
        }
    }

    /** Wraps a later node's error on its way through the earlier nodes, which would give it their own location. */
    private static final class Downstream extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient BatchStream through;
        final OrthantException error;

        Downstream(BatchStream through, OrthantException error) {
            super(error);
            this.through = through;
            this.error = error;
        }
    }
}
