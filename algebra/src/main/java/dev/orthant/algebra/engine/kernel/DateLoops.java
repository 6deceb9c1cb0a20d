package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.TextBatch;
import dev.orthant.algebra.column.TextVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.DateParser;
import dev.orthant.algebra.value.DatePattern;
import dev.orthant.algebra.value.Dates;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes dates of numbers and of texts, and names their months and weekdays. The definitions raise the errors. */
final class DateLoops {
    private DateLoops() {}

    /** Every result is a range of one array that has all the names. */
    static CompiledExpression name(Call call, List<CompiledExpression> operands) {
        io.vavr.collection.List<Object> names = call.function().definition().listedValues();
        byte[] bytes = Utf8.padded(names.mkString());
        int[] ends = new int[names.size() + 1];
        names.forEachWithIndex((name, index) -> ends[index + 1] = ends[index] + ((String) name).length());
        boolean months = call.function() == Scalar.MONTH_NAME;
        return CompiledExpression.strict(TextLoops.TEXTS, operands, (days, unused, result, count) -> {
            result.texts.share(bytes);
            for (int i = 0; i < count; i++) {
                long day = result.isNull(i) ? 0 : days.longs[i];
                int number = (int) (months ? Dates.month(day) : Dates.weekday(day));
                result.texts.starts[i] = ends[number - 1];
                result.texts.ends[i] = ends[number];
            }
        });
    }

    /** The names in all cells as codes, which are grouped without comparing texts. Empty for any other expression. */
    static Optional<LookupVector> names(ExpressionExecutor cells, TypedExpression expression) {
        boolean months = Expressions.isCall(expression, Scalar.MONTH_NAME);
        if (!months && !Expressions.isCall(expression, Scalar.WEEKDAY_NAME)) {
            return Optional.empty();
        }
        Call call = (Call) expression;
        Vector numbers = cells.vector(Signatures.call(months ? Scalar.MONTH : Scalar.WEEKDAY, call.arguments()));
        KeyVector keys = DictionaryEncoding.of(cells.scheduler(), cells.table(), numbers);
        io.vavr.collection.List<Object> names = call.function().definition().listedValues();
        Vector entries = keys.entries();
        return Optional.of(new LookupVector(
                keys.codes(),
                TextVector.of(IntStream.range(0, entries.size())
                        .mapToObj(code ->
                                entries.get(code) instanceof Long number ? names.get(number.intValue() - 1) : null)
                        .toArray())));
    }

    static CompiledExpression date(Call call, List<CompiledExpression> operands) {
        VectorStatistics years = operands.get(0).statistics();
        long first = Dates.of(years.least(), 1, 1);
        long last = Dates.of(years.greatest(), 12, 31);
        VectorStatistics statistics = first == Dates.IMPOSSIBLE || last < first
                ? ResultBounds.ofType(Type.DATE)
                : VectorStatistics.longs(Type.DATE, false, first, last);
        return CompiledExpression.variadic(statistics, operands, () -> (fields, result, count) -> {
                    for (int i = 0; i < count; i++) {
                        result.longs[i] = Dates.of(fields[0].longs[i], fields[1].longs[i], fields[2].longs[i]);
                        if (result.longs[i] == Dates.IMPOSSIBLE) {
                            BoxedLoops.row(call, fields, result, i);
                        }
                    }
                })
                .harmlessIf(false)
                .costly();
    }

    static Optional<CompiledExpression> parse(Call call, CompiledExpression operand) {
        if (operand.storage() != PhysicalType.TEXT) {
            return Optional.empty();
        }
        DatePattern pattern = DatePattern.of(Expressions.text(call.arguments().last()));
        return Optional.of(CompiledExpression.variadic(ResultBounds.ofType(Type.DATE), List.of(operand), () -> {
                    DateParser parser = new DateParser(pattern);
                    return (operands, result, count) -> parse(parser, operands[0].texts, result, count);
                })
                .harmlessIf(false));
    }

    private static void parse(DateParser parser, TextBatch texts, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            long day = result.isNull(i) ? 0 : parser.day(texts.bytes, texts.starts[i], texts.ends[i]);
            result.longs[i] =
                    day == Dates.IMPOSSIBLE ? parser.parse(texts.get(i)).toEpochDay() : day;
        }
    }
}
