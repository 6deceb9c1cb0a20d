package dev.orthant.algebra.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;

/** Each loop agrees with the boxed definition, on both sides of the bounds that choose it. */
class KernelProperties {
    private static final long[] EDGES = {
        0,
        1,
        100,
        255,
        65_535,
        Integer.MAX_VALUE,
        3_037_000_499L,
        1L << 53,
        Long.MAX_VALUE / 100,
        999_999_999_999_999_999L,
        Long.MAX_VALUE / 2,
        Long.MAX_VALUE
    };

    private static final List<Type> TYPES = List.of(
            Type.INTEGER, Type.INTEGER, Type.decimal(19, 0), Type.decimal(20, 2), Type.decimal(38, 17), Type.DOUBLE);

    private static final List<Scalar> BINARY = List.of(
            Scalar.ADD,
            Scalar.SUBTRACT,
            Scalar.MULTIPLY,
            Scalar.DIVIDE,
            Scalar.REMAINDER,
            Scalar.LEAST,
            Scalar.GREATEST,
            Scalar.POWER,
            Scalar.COALESCE,
            Scalar.NULLIF,
            Scalar.EQUAL,
            Scalar.NOT_EQUAL,
            Scalar.LESS,
            Scalar.LESS_OR_EQUAL,
            Scalar.GREATER,
            Scalar.GREATER_OR_EQUAL);

    private static final List<Scalar> UNARY =
            List.of(Scalar.NEGATE, Scalar.ABS, Scalar.FLOOR, Scalar.CEIL, Scalar.SQRT);

    @Property(tries = 4000, seed = "6")
    void loopsAgreeWithTheDefinition(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = 1 + random.nextInt(24);
        Table table = Table.of(size, Map.of("x", column(random, size), "y", column(random, size)));
        TypedExpression expression = expression(random, operand(random, table, "x"), operand(random, table, "y"));
        ExpressionExecutor executor = new ExpressionExecutor(new Scheduler(Runnable::run, 1), table);
        List<@Nullable Object> expected = new ArrayList<>();
        try {
            IntStream.range(0, size)
                    .forEach(row -> expected.add(Evaluation.evaluate(
                            expression,
                            input -> table.column(Expressions.column(input).get())
                                    .get(row))));
        } catch (DataException error) {
            assertThatThrownBy(() -> executor.vector(expression), "%s", ExpressionText.of(expression))
                    .isInstanceOf(DataException.class);
            return;
        }
        Vector actual = executor.vector(expression);
        assertThat(IntStream.range(0, size).mapToObj(actual::get).toList())
                .as(ExpressionText.of(expression))
                .isEqualTo(expected);
        VectorStatistics statistics = executor.compile(expression, true).statistics();
        for (Object value : expected) {
            assertThat(
                            value == null
                                    ? statistics.nullable()
                                    : statistics.storage() != PhysicalType.LONG
                                            || (Values.toLong(value) >= statistics.least()
                                                    && Values.toLong(value) <= statistics.greatest()))
                    .as("%s gives %s, within %s", ExpressionText.of(expression), value, statistics)
                    .isTrue();
        }
    }

    private static TypedExpression expression(SplittableRandom random, TypedExpression first, TypedExpression second) {
        TypedExpression pair = Expressions.call(pick(random, BINARY), first, second);
        if (!pair.type().isNumber()) {
            return random.nextBoolean() ? pair : Expressions.call(Scalar.CASE, pair, first, second);
        }
        return switch (random.nextInt(4)) {
            case 0 -> Expressions.call(pick(random, UNARY), pair);
            case 1 -> Signatures.cast(pair, pick(random, TYPES));
            default -> pair;
        };
    }

    private static TypedExpression operand(SplittableRandom random, Table table, String name) {
        Vector column = table.column(name);
        return random.nextInt(5) == 0
                ? new TypedExpression.Literal(column.get(0), column.type())
                : new TypedExpression.Reference(name, column.type());
    }

    /** Values a step or two from one edge, so that the bounds of the column are tight around it. */
    private static Vector column(SplittableRandom random, int size) {
        Type type = pick(random, TYPES);
        long edge = EDGES[random.nextInt(EDGES.length)];
        int signs = random.nextInt(3);
        boolean nullable = random.nextBoolean();
        VectorBuilder values = new VectorBuilder(type);
        for (int row = 0; row < size; row++) {
            long near = edge - random.nextInt(3) + (edge < Long.MAX_VALUE ? 1 : 0);
            long value = signs == 0 || (signs == 1 && random.nextBoolean()) ? near : ~near;
            values.add(
                    nullable && random.nextInt(4) == 0
                            ? null
                            : type.equals(Type.DOUBLE) ? Double.valueOf(value / 4.0) : Values.fromLong(value, type));
        }
        return random.nextBoolean() ? values.build() : values.buildPlain();
    }

    private static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
