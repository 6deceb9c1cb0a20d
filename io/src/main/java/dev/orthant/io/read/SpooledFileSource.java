package dev.orthant.io.read;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.streaming.BatchSource;
import dev.orthant.algebra.engine.streaming.BatchStream;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.infer.TypedColumn;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of a file whose fields are in a {@link ChunkSpool}. Each part of its columns makes one batch. */
final class SpooledFileSource extends FileSource implements BatchSource {
    /** How many duplicate positions are remembered while their lines are looked for. */
    private static final int MAX_DUPLICATES = 1000;

    private final java.util.List<Integer> partSizes;
    private final SpillBudget budget;

    SpooledFileSource(
            LoadRequest request,
            Optional<List<String>> dimensions,
            Map<String, TypedColumn> columns,
            RawTable table,
            SpillBudget budget) {
        super(request, dimensions, columns, table);
        this.partSizes = table.partSizes();
        this.budget = budget;
    }

    /** The engine finds the duplicate positions in bounded memory, and a second pass finds two rows at one of them. */
    @Override
    void checkPositions(FilePositions places) {
        Pipeline checked = Binder.readChecked(this, FanOutFacts.NONE);
        BoundPlan violations = checked.bound().withPlan(((Check) checked.plan()).violations());
        Set<List<@Nullable Object>> duplicates = new HashSet<>();
        Internals.batches(
                Internals.API.query(new Pipeline(checked.previous(), checked.step(), violations)),
                batch -> IntStream.of(batch.rows())
                        .limit(MAX_DUPLICATES - duplicates.size())
                        .forEach(row -> duplicates.add(position(batch, row))));
        if (duplicates.isEmpty()) {
            return;
        }
        Map<List<@Nullable Object>, Long> firstRows = new HashMap<>();
        AtomicLong rows = new AtomicLong();
        scan(LoadThreads.scheduler(), heading().dimensionNames(), Expressions.TRUE)
                .run(batch -> {
                    for (int index = 0; index < batch.size(); index++) {
                        long row = rows.getAndIncrement();
                        List<@Nullable Object> position = position(batch, index);
                        Long earlier = duplicates.contains(position) ? firstRows.putIfAbsent(position, row) : null;
                        if (earlier != null) {
                            throw duplicate(places, earlier, row, position);
                        }
                    }
                });
        throw new IllegalStateException("no two rows at the duplicate positions " + duplicates);
    }

    @Override
    public SpillBudget budget() {
        return budget;
    }

    @Override
    public long objectBytes(String name) {
        TypedColumn column = columns.get(name);
        return column == null ? 0 : column.objectBytes();
    }

    @Override
    public BatchStream scan(Scheduler scheduler, List<String> wanted, TypedExpression condition) {
        return batches -> {
            long first = 0;
            for (int index = 0; index < partSizes.size(); index++) {
                int part = index;
                scheduler.checkCancelled();
                batches.accept(
                        table(scheduler, wanted, first, partSizes.get(part), column -> column.vector(scheduler, part)));
                first += partSizes.get(part);
            }
        };
    }

    @Override
    public Table read(List<String> wanted, TypedExpression condition) {
        return BatchSource.super.read(wanted, condition);
    }
}
