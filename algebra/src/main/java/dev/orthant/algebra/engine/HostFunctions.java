package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.UsedCodes;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.plan.Combine;
import dev.orthant.algebra.plan.ElementFunction;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Spread;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs the nodes that call the host's one-to-many and element combining functions, on the calling thread. */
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
        MemoryBudget.require(BigInteger.valueOf(size), 3 * Integer.BYTES);
        int[] cells = new int[(int) size];
        int[] values = new int[cells.length];
        for (int i = 0, next = 0; i < rows.length; i++) {
            for (int answer = starts[codes[i]]; answer < starts[codes[i] + 1]; answer++) {
                cells[next] = rows[i];
                values[next++] = answer;
            }
        }
        return scheduler
                .take(input, cells)
                .with(node.dimension(), answers.build().take(values));
    }

    static Table combine(Scheduler scheduler, Combine node, Function<Plan, Table> tables) {
        Table positions = scheduler.compact(
                tables.apply(node.positions()).select(node.heading().dimensionNames()));
        List<IntFunction<ElementFunction.Group>> sides = node.sides()
                .map(side -> groups(scheduler, side, tables.apply(side.cells()), positions))
                .toJavaList();
        List<VectorBuilder> members = node.function()
                .members()
                .map(member -> new VectorBuilder(member.type()))
                .toJavaList();
        IntStream.Builder kept = IntStream.builder();
        for (int position : positions.order(node.heading().dimensionNames())) {
            scheduler.checkCancelled();
            node.function()
                    .combine(io.vavr.collection.List.ofAll(sides).map(side -> side.apply(position)))
                    .forEach(element -> {
                        kept.add(position);
                        element.forEachWithIndex(
                                (value, index) -> members.get(index).add(value));
                    });
        }
        Table result = scheduler.take(positions, kept.build().toArray());
        for (int index = 0; index < members.size(); index++) {
            result = result.with(
                    node.function().members().get(index).name(),
                    members.get(index).build());
        }
        return result;
    }

    /** The cells of one side that land on each position. */
    private static IntFunction<ElementFunction.Group> groups(
            Scheduler scheduler, Combine.Side side, Table unordered, Table positions) {
        Table cells = scheduler.take(unordered, unordered.order(side.shown().dimensionNames()));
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
