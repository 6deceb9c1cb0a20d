package dev.orthant.algebra.engine.kernel;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.Rows;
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
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Seeded columns, and the comparison of an expression's kernel on them with {@link Evaluation}. */
final class KernelTrial {
    final SplittableRandom random;
    final EdgeValues edges;

    private final int size;
    private final Map<String, Vector> columns = new HashMap<>();

    KernelTrial(long seed) {
        random = new SplittableRandom(seed);
        edges = new EdgeValues(random);
        size = 1 + random.nextInt(24);
    }

    <T> T pick(List<T> choices) {
        return edges.pick(choices);
    }

    TypedExpression number() {
        return operand(pick(EdgeValues.NUMBERS));
    }

    TypedExpression small(long from, long to) {
        return operand(Type.INTEGER, () -> random.nextLong(from, to));
    }

    TypedExpression operand(Type type) {
        return operand(type, edges.of(type));
    }

    /** A new column, coded or plain, or else a literal. */
    TypedExpression operand(Type type, Supplier<Object> values) {
        boolean nullable = random.nextBoolean();
        VectorBuilder builder = new VectorBuilder(type);
        for (int row = 0; row < size; row++) {
            builder.add(nullable && random.nextInt(4) == 0 ? null : values.get());
        }
        String name = "c" + columns.size();
        columns.put(name, random.nextBoolean() ? builder.build() : builder.buildPlain());
        TypedExpression column = new TypedExpression.Reference(name, type);
        return random.nextInt(4) == 0 ? sample(column) : column;
    }

    /** A value that an operand has in some row. */
    Literal sample(TypedExpression operand) {
        return new Literal(value(operand, random.nextInt(size)), operand.type());
    }

    /** A call with one operand and up to so many more. */
    TypedExpression call(Scalar function, TypedExpression first, Supplier<TypedExpression> others, int most) {
        return Signatures.call(
                function,
                io.vavr.collection.List.fill(1 + random.nextInt(most), others).prepend(first));
    }

    private @Nullable Object value(TypedExpression expression, int row) {
        return Evaluation.evaluate(expression, input -> column(input).get(row));
    }

    private Vector column(TypedExpression input) {
        return requireNonNull(columns.get(Expressions.column(input).get()));
    }

    /** Loops alone, with no lookup in their place. */
    private CompiledExpression compile(TypedExpression expression) {
        if (expression instanceof Call call) {
            return KernelFactory.of(call, call.arguments().map(this::compile).toJavaList());
        }
        return expression instanceof Literal literal
                ? CompiledExpression.constant(literal.value(), literal.type())
                : CompiledExpression.reading(column(expression));
    }

    void check(TypedExpression expression) {
        CompiledExpression compiled = compile(expression);
        Kernel kernel = compiled.start();
        String text = ExpressionText.of(expression) + " with " + compiled.statistics();
        List<@Nullable Object> expected = new ArrayList<>();
        Rows sound = new Rows();
        for (int row = 0; row < size; row++) {
            try {
                expected.add(value(expression, row));
                sound.list[expected.size() - 1] = row;
            } catch (DataException error) {
                Rows failing = new Rows().run(row, 1);
                assertThat(compiled.harmless()).as(text).isFalse();
                assertThatThrownBy(() -> kernel.evaluate(failing), "%s", text)
                        .isInstanceOf(DataException.class)
                        .hasMessage(error.getMessage());
            }
        }
        Batch listed = kernel.evaluate(sound.listed(expected.size()));
        assertThat(IntStream.range(0, expected.size()).mapToObj(listed::get).toList())
                .as(text)
                .isEqualTo(expected);
        expected.forEach(value -> assertThat(covers(compiled.statistics(), value))
                .as("%s gives %s", text, value)
                .isTrue());
        if (expected.size() == size) {
            Batch run = kernel.evaluate(new Rows().run(1, size - 1));
            assertThat(IntStream.range(0, size - 1).mapToObj(run::get).toList())
                    .as(text)
                    .isEqualTo(expected.subList(1, size));
            Vector whole =
                    new ExpressionExecutor(new Scheduler(Runnable::run, 1), Table.of(size, columns)).vector(expression);
            assertThat(IntStream.range(0, size).mapToObj(whole::get).toList())
                    .as(text)
                    .isEqualTo(expected);
        }
    }

    private static boolean covers(VectorStatistics statistics, @Nullable Object value) {
        if (value == null) {
            return statistics.nullable();
        }
        long bounded = switch (statistics.storage()) {
            case LONG -> Values.toLong(value);
            case WIDE -> Int128.high(((BigDecimal) value).unscaledValue());
            case DOUBLE -> DoubleVector.ordered((Double) value);
            case TEXT, OBJECT -> 0;
        };
        return bounded >= statistics.least() && bounded <= statistics.greatest();
    }
}
