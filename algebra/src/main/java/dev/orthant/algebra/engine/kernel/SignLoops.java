package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import java.util.List;

/** The sign of a number, however it is held. */
final class SignLoops {
    private static final VectorStatistics SIGNS = VectorStatistics.longs(Type.INTEGER, false, -1, 1);

    private SignLoops() {}

    static CompiledExpression of(CompiledExpression numbers) {
        return CompiledExpression.strict(
                SIGNS,
                List.of(numbers),
                numbers.storage() == PhysicalType.DOUBLE ? SignLoops::ofDoubles : SignLoops::ofExact);
    }

    private static void ofExact(Batch numbers, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            long high = numbers.high(i);
            result.longs[i] = (high >> 63) | (Long.signum(high | numbers.longs[i]) & 1);
        }
    }

    /** By the bits, since comparing doubles would take a branch. Adding 0.0 turns -0.0 into 0.0. */
    private static void ofDoubles(Batch numbers, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = Long.signum(Double.doubleToRawLongBits(numbers.doubles[i] + 0.0));
        }
    }
}
