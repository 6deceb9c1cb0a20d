package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import java.util.List;
import java.util.function.Function;

/** Finds the rows that pass some tests, each of which sees only what the ones before it left. One thread owns it. */
public final class RowFilter {
    /** Lists the places of the rows that pass, and says how many they are. */
    @FunctionalInterface
    interface Test {
        int pass(Rows rows, int[] places);
    }

    private final List<Test> tests;
    private final Rows kept = new Rows();
    private final int[] places = new int[Rows.BATCH];

    RowFilter(List<Test> tests) {
        this.tests = tests;
    }

    /** The rows that pass, with the number that goes with each moved to its new place in {@code into}. */
    public Rows select(Rows rows, int[] numbers, int[] into) {
        Rows left = rows;
        int[] from = numbers;
        for (int index = 0; index < tests.size() && left.count() > 0; index++) {
            int count = tests.get(index).pass(left, places);
            for (int i = 0; i < count; i++) {
                into[i] = from[places[i]];
            }
            from = into;
            left = kept.pick(left, places, count);
        }
        return left;
    }

    static Function<KernelCache, Test> byCode(LookupVector condition) {
        Codes codes = condition.codes();
        byte[] passes = Filters.flags(Scheduler.SERIAL, condition);
        return unused -> (rows, places) -> {
            codes.read(rows, places);
            int count = rows.count();
            int found = 0;
            for (int i = 0; i < count; i++) {
                int code = places[i];
                places[found] = i;
                found += passes[code];
            }
            return found;
        };
    }

    static Function<KernelCache, Test> byValue(CompiledExpression condition) {
        return shared -> {
            Kernel kernel = shared.of(condition);
            return (rows, places) -> ConditionalLoops.placesOf(1, kernel.evaluate(rows), rows.count(), places);
        };
    }
}
