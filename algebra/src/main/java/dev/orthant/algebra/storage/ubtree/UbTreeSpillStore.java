package dev.orthant.algebra.storage.ubtree;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.streaming.BatchStream;
import dev.orthant.algebra.engine.streaming.SpillStore;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.Expressions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spills to temporary UB-trees, which Tetris can sweep along any key. */
public final class UbTreeSpillStore implements SpillStore {
    @Override
    public String spillName() {
        return "temporary UB-tree";
    }

    @Override
    public Spill open(Heading heading, List<String> keys, SpillBudget budget) {
        return new Spill() {
            private @Nullable UbTreeBuilder builder = new UbTreeBuilder(heading, FanOutFacts.NONE, keys, budget);
            private @Nullable UbTree tree;

            @Override
            public void add(Table cells) {
                requireNonNull(builder).add(cells);
            }

            @Override
            public BatchStream finish(Scheduler scheduler) {
                tree = requireNonNull(builder).temporary();
                builder = null;
                return new StoredSource("spill", "", tree, budget).scan(scheduler, heading.names(), Expressions.TRUE);
            }

            @Override
            public void close() {
                if (tree != null) {
                    tree.close();
                } else if (builder != null) {
                    builder.close();
                }
            }
        };
    }
}
