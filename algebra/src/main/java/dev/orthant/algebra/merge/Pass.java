package dev.orthant.algebra.merge;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Shape;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Team;
import dev.orthant.algebra.expression.BuiltInAggregate;
import dev.orthant.algebra.expression.Formula;
import dev.orthant.algebra.expression.Formulas;
import dev.orthant.algebra.kernel.Calculator;
import dev.orthant.algebra.kernel.DoubleLoops;
import dev.orthant.algebra.kernel.Kernel;
import dev.orthant.algebra.kernel.Program;
import dev.orthant.algebra.kernel.Selector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One scan of the cells that adds them to the handles of several aggregates. Each thread has handles of its own. */
final class Pass {
    private final Team team;
    private final Calculator cells;
    private final Codes numbers;
    private final int groups;
    private final Map<Formula.Aggregate, long[]> contenders;

    /** Aggregates with one filter share its test. */
    private record Filtered(Optional<Supplier<Selector>> selectors, List<Fed> fed) {}

    /** Those with the same arguments too share their values. */
    private record Fed(List<Program> arguments, List<Formula.Aggregate> parts) {}

    /**
     * Prepares to add the cells to the groups with these numbers.
     *
     * @param contenders for the extremes that guard other aggregates: where to mark the cells that may have them
     */
    Pass(Team team, Calculator cells, Codes numbers, int groups, Map<Formula.Aggregate, long[]> contenders) {
        this.team = team;
        this.cells = cells;
        this.numbers = numbers;
        this.groups = groups;
        this.contenders = contenders;
    }

    Map<Formula.Aggregate, Handles> run(List<Formula.Aggregate> parts) {
        List<Filtered> filters = new ArrayList<>();
        io.vavr.collection.List.ofAll(parts).groupBy(Formula.Aggregate::filter).forEach((filter, sharing) -> {
            boolean everywhere = Formulas.conjuncts(filter).isEmpty();
            List<Fed> fed = new ArrayList<>();
            sharing.groupBy(Pass::readAlike)
                    .forEach((unused, alike) -> fed.add(new Fed(compile(alike.head(), everywhere), alike.asJava())));
            filters.add(new Filtered(everywhere ? Optional.empty() : Optional.of(cells.selectors(filter)), fed));
        });
        // Combining a thread's handles costs as much as adding that many cells.
        List<Slice> slices =
                team.scan(cells.table(), cells.table().cells() / Math.max(1, groups) / 2, () -> new Slice(filters));
        Map<Formula.Aggregate, Handles> handles = slices.get(0).handles;
        for (Slice slice : slices.subList(1, slices.size())) {
            RollUp.combine(team, Table.of(groups, Map.of()), Codes.identity(groups), slice.handles, handles);
        }
        return handles;
    }

    private static Object readAlike(Formula.Aggregate part) {
        return List.of(part.arguments(), part.function() == BuiltInAggregate.VARIANCE);
    }

    private List<Program> compile(Formula.Aggregate part, boolean everywhere) {
        return part.arguments()
                .map(argument -> cells.compile(argument, everywhere))
                .map(program -> part.function() == BuiltInAggregate.VARIANCE ? DoubleLoops.widened(program) : program)
                .asJava();
    }

    /** One thread's handles and buffers. */
    private final class Slice implements Consumer<Rows> {
        final Map<Formula.Aggregate, Handles> handles = new HashMap<>();
        private final List<Consumer<Rows>> steps = new ArrayList<>();
        private final int[] all = new int[Rows.BATCH];
        private final int[] kept = new int[Rows.BATCH];
        private final int[] valued = new int[Rows.BATCH];

        Slice(List<Filtered> filters) {
            for (Filtered filter : filters) {
                List<BiConsumer<Rows, int[]>> feeders =
                        filter.fed.stream().map(this::feeder).toList();
                Selector selector = filter.selectors.map(Supplier::get).orElse(null);
                steps.add(rows -> {
                    Rows passed = selector == null ? rows : selector.select(rows, all, kept);
                    for (int index = 0; index < feeders.size() && passed.count() > 0; index++) {
                        feeders.get(index).accept(passed, selector == null ? all : kept);
                    }
                });
            }
        }

        @Override
        public void accept(Rows rows) {
            numbers.read(rows, all);
            for (Consumer<Rows> step : steps) {
                step.accept(rows);
            }
        }

        private BiConsumer<Rows, int[]> feeder(Fed fed) {
            List<Shape> shapes = fed.arguments.stream().map(Program::shape).toList();
            Kernel[] kernels = fed.arguments.stream().map(Program::start).toArray(Kernel[]::new);
            Batch[] batches = new Batch[kernels.length];
            Handles[] targets = new Handles[fed.parts.size()];
            long[] @Nullable [] marks = new long[targets.length][];
            for (int index = 0; index < targets.length; index++) {
                Formula.Aggregate part = fed.parts.get(index);
                targets[index] = Handles.start(part, shapes, cells.table().cells(), groups);
                marks[index] = contenders.get(part);
                handles.put(part, targets[index]);
            }
            return (rows, groupOfRow) -> {
                int[] chosen = groupOfRow;
                for (int index = 0; index < kernels.length; index++) {
                    batches[index] = kernels[index].evaluate(rows);
                    chosen = batches[index].hasNulls
                            ? spareWhereNull(chosen, batches[index].nulls, rows.count())
                            : chosen;
                }
                for (int index = 0; index < targets.length; index++) {
                    add(targets[index], chosen, rows, batches, marks[index]);
                }
            };
        }

        private int[] spareWhereNull(int[] groupOfRow, boolean[] nulls, int count) {
            for (int i = 0; i < count; i++) {
                valued[i] = nulls[i] ? groups : groupOfRow[i];
            }
            return valued;
        }
    }

    private static void add(Handles handles, int[] numbers, Rows rows, Batch[] arguments, long @Nullable [] marks) {
        if (marks != null && handles instanceof Extremes extremes) {
            extremes.addAndMark(numbers, rows, arguments[0], marks);
            return;
        }
        handles.add(numbers, rows.count(), arguments);
        if (marks != null) {
            Bits.setAll(marks, rows);
        }
    }
}
