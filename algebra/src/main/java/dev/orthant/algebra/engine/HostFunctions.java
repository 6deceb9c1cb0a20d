package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.UsedCodes;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.plan.Combine;
import dev.orthant.algebra.plan.ElementFunction;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Spread;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs the nodes that call the application's one-to-many and element combining functions, on the calling thread. */
final class HostFunctions {
    private HostFunctions() {}

    static Table spread(Scheduler scheduler, Spread node, Table input) {
        KeyVector keys =
                new ExpressionExecutor(scheduler, input).vector(node.argument()).keys();
        KeyVector entries = keys.entries();
        long[] used = UsedCodes.of(scheduler, input, keys.codes());
        VectorBuilder answers = new VectorBuilder(node.function().result());
        int[] starts = new int[entries.size() + 1];
        for (int code = 0; code < entries.size(); code++) {
            if (Bits.get(used, code)) {
                scheduler.checkCancelled();
                node.function().callForMany(entries.get(code)).forEach(answers::add);
            }
            starts[code + 1] = answers.size();
        }
        int[] rows = input.rows();
        int[] codes = keys.codes().take(rows, 0);
        long size = Arrays.stream(codes)
                .mapToLong(code -> starts[code + 1] - starts[code])
                .sum();
        int[] cells = new int[MemoryBudget.require(size, 3 * Integer.BYTES)];
        int[] values = new int[cells.length];
        for (int i = 0, next = 0; i < rows.length; i++) {
            for (int answer = starts[codes[i]]; answer < starts[codes[i] + 1]; answer++) {
                cells[next] = rows[i];
                values[next++] = answer;
            }
        }
        Table repeated = TableCopies.take(scheduler, input, cells);
        return repeated.with(node.dimension(), answers.build().take(values));
    }

    static Table combine(Scheduler scheduler, Combine node, Function<Plan, Table> tables) {
        List<String> dimensions = node.heading().dimensionNames();
        Table positions =
                TableCopies.compact(scheduler, tables.apply(node.positions()).select(dimensions));
        List<IntFunction<ElementFunction.Group>> sides =
                node.sides().map(side -> groups(scheduler, side, tables.apply(side.cells()), positions));
        ElementFunction function = node.function();
        VectorBuilder[] members = function.members()
                .map(member -> new VectorBuilder(member.type()))
                .toJavaArray(VectorBuilder[]::new);
        IntStream.Builder kept = IntStream.builder();
        for (int position : positions.order(scheduler, dimensions)) {
            scheduler.checkCancelled();
            function.combine(sides.map(side -> side.apply(position))).forEach(element -> {
                kept.add(position);
                element.forEachWithIndex((value, index) -> members[index].add(value));
            });
        }
        Table result = TableCopies.take(scheduler, positions, kept.build().toArray());
        for (int index = 0; index < members.length; index++) {
            result = result.with(function.members().get(index).name(), members[index].build());
        }
        return result;
    }

    /** The cells of one side that land on each position. */
    private static IntFunction<ElementFunction.Group> groups(
            Scheduler scheduler, Combine.Side side, Table unordered, Table positions) {
        Table cells = TableCopies.take(
                scheduler, unordered, unordered.order(scheduler, side.shown().dimensionNames()));
        JoinKeyEncoder numbers = JoinKeyEncoder.of(scheduler, cells, positions, side.on());
        Buckets buckets = Buckets.of(scheduler, cells, numbers.left());
        Schema schema = side.shown().schema();
        return position -> {
            int number = numbers.right().get(position);
            return new ElementFunction.Group(
                    schema, cells, Arrays.copyOfRange(buckets.items(), buckets.start(number), buckets.end(number)));
        };
    }
}
