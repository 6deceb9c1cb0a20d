package dev.orthant.algebra.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.SampleColumn;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Doubles of 13 to 18 digits, where the loops that round and print them must give way to the definitions. */
class DoubleDigitsProperties {
    private static final TypedExpression NUMBER = new TypedExpression.Reference("x", Type.DOUBLE);

    private static void assertAsDefined(TypedExpression expression, double[] values) {
        Table table = Table.of(values.length).with("x", DoubleVector.of(values.clone()));
        Vector results = new ExpressionExecutor(Scheduler.SERIAL, table).vector(expression);
        assertThat(SampleColumn.boxed(results))
                .isEqualTo(Arrays.stream(values)
                        .mapToObj(value -> Evaluation.evaluate(expression, unused -> value))
                        .toList());
    }

    @Property(tries = 60, seed = "1")
    void tiesAndTheirNeighbours(@ForAll long seed) {
        Random random = new Random(seed);
        int places = random.nextInt(6);
        long most = (long) Math.pow(10, 12 + random.nextInt(6));
        double[] values = random.longs(100, -most, most)
                .mapToDouble(
                        units -> BigDecimal.valueOf(10 * units + 5, places + 1).doubleValue())
                .flatMap(tie -> DoubleStream.of(Math.nextDown(tie), tie, Math.nextUp(tie)))
                .toArray();
        assertAsDefined(Expressions.call(Scalar.ROUND, NUMBER, Expressions.literal((long) places)), values);
        assertAsDefined(Signatures.cast(NUMBER, Type.TEXT), values);
    }

    /** Before Java 19, these are where the JDK may print a digit more than it needs. */
    @Test
    void powersOfTwo() {
        assertAsDefined(
                Signatures.cast(NUMBER, Type.TEXT),
                IntStream.range(-80, 80)
                        .mapToDouble(power -> Math.scalb(1.0, power))
                        .toArray());
    }
}
