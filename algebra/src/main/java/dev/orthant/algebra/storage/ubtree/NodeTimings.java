package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.ExecutionListener;
import dev.orthant.algebra.plan.Plan;
import java.util.IdentityHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The cells and the time of each node that flows. Such nodes call each other, so the clock moves between them. */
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

    BatchStream metered(Plan node, BatchStream flow) {
        return new Metered(node, flow);
    }

    void remark(Plan node, Supplier<String> remark) {
        account(node).remark = remark;
    }

    private Account account(Plan node) {
        return accounts.computeIfAbsent(node, unused -> new Account());
    }

    /** Charges the time of some work to an account, but for what that work charges to others. */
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

    void report(ExecutionListener observer) {
        accounts.forEach((node, account) -> {
            observer.finished(node, account.cells, account.nanos);
            if (!account.remark.get().isEmpty()) {
                observer.remarked(node, account.remark.get());
            }
        });
    }

    /** The flow of a node, with its cells and its time counted, and its errors placed. */
    private final class Metered implements BatchStream {
        private final Plan node;
        private final BatchStream flow;

        Metered(Plan node, BatchStream flow) {
            this.node = node;
            this.flow = flow;
        }

        private <T> void meter(Consumer<Consumer<T>> work, Consumer<T> reader) {
            Account readers = running;
            try {
                charge(
                        account(node),
                        () -> work.accept(each -> {
                            try {
                                charge(readers, () -> reader.accept(each));
                            } catch (OrthantException error) {
                                throw new Downstream(this, error);
                            }
                        }));
            } catch (Downstream passing) {
                throw passing.through.equals(this) ? passing.error : passing;
            } catch (OrthantException error) {
                throw error.at(node.origin().location());
            }
        }

        @Override
        public void run(Consumer<Table> pieces) {
            meter(flow::run, (Table piece) -> {
                account(node).cells += piece.cells();
                pieces.accept(piece);
            });
        }

        @Override
        public long values(String column) {
            return flow.values(column);
        }

        @Override
        public boolean sweeps(String column) {
            return flow.sweeps(column);
        }

        @Override
        public void sweep(String column, Consumer<BatchStream> slices) {
            meter(each -> flow.sweep(column, each), (BatchStream slice) -> slices.accept(new Metered(node, slice)));
        }
    }

    /** Carries a later node's error back through the earlier ones that called it, which would claim it. */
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
