package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.TextBatch;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.kernel.CompiledExpression.Loop;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import java.util.List;
import java.util.Optional;

/** Functions of texts that are held as UTF-8. A result that is a part of its operand shares that one's bytes. */
final class TextLoops {
    static final VectorStatistics TEXTS = VectorStatistics.texts(false);

    private static final VectorStatistics LENGTHS = VectorStatistics.longs(Type.INTEGER, false, 0, Integer.MAX_VALUE);

    private TextLoops() {}

    static Optional<CompiledExpression> of(Call call, List<CompiledExpression> operands) {
        if (operands.stream().anyMatch(operand -> operand.storage() == PhysicalType.OBJECT)) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (call.function()) {
                    case LIKE ->
                        CompiledExpression.strict(
                                ConditionalLoops.TRUTH,
                                operands,
                                like(call.arguments().last()));
                    case LENGTH -> CompiledExpression.strict(LENGTHS, operands, TextLoops::length);
                    case LOWER -> CompiledExpression.strict(TEXTS, operands, LetterCaseLoops.LOWER);
                    case UPPER -> CompiledExpression.strict(TEXTS, operands, LetterCaseLoops.UPPER);
                    case TRIM -> CompiledExpression.strict(TEXTS, operands, TextLoops::trim);
                    case LEAST -> CompiledExpression.strict(TEXTS, operands, extreme(true));
                    case GREATEST -> CompiledExpression.strict(TEXTS, operands, extreme(false));
                    case SUBSTRING -> CompiledExpression.variadic(TEXTS, operands, () -> TextLoops::substring);
                    case CONCAT -> CompiledExpression.variadic(TEXTS, operands, () -> TextLoops::concat);
                    case REPLACE -> CompiledExpression.variadic(TEXTS, operands, () -> TextLoops::replace);
                    case CONTAINS -> CompiledExpression.strict(ConditionalLoops.TRUTH, operands, SearchLoops::contains);
                    case STARTS_WITH ->
                        CompiledExpression.strict(ConditionalLoops.TRUTH, operands, SearchLoops::startsWith);
                    case ENDS_WITH ->
                        CompiledExpression.strict(ConditionalLoops.TRUTH, operands, SearchLoops::endsWith);
                    case SPLIT_PART ->
                        CompiledExpression.variadic(TEXTS.withNullable(true), operands, () -> SearchLoops::splitPart);
                    default -> null;
                });
    }

    private static Loop like(TypedExpression pattern) {
        if (pattern instanceof Literal literal && literal.value() instanceof String symbols) {
            LikePattern compiled = new LikePattern(symbols);
            return (first, unused, result, count) -> {
                TextBatch texts = first.texts;
                for (int i = 0; i < count; i++) {
                    result.longs[i] = compiled.matches(texts.bytes, texts.starts[i], texts.ends[i]) ? 1 : 0;
                }
            };
        }
        return (first, second, result, count) -> {
            for (int i = 0; i < count; i++) {
                result.longs[i] = !result.isNull(i) && LikePattern.matches(first.texts, second.texts, i) ? 1 : 0;
            }
        };
    }

    private static void length(Batch first, Batch unused, Batch result, int count) {
        TextBatch texts = first.texts;
        for (int i = 0; i < count; i++) {
            result.longs[i] = Utf8.length(texts.bytes, texts.starts[i], texts.ends[i]);
        }
    }

    private static void trim(Batch first, Batch unused, Batch result, int count) {
        byte[] bytes = first.texts.bytes;
        result.texts.share(bytes);
        for (int i = 0; i < count; i++) {
            int from = first.texts.starts[i];
            int to = first.texts.ends[i];
            while (from < to && bytes[from] == ' ') {
                from++;
            }
            while (from < to && bytes[to - 1] == ' ') {
                to--;
            }
            result.texts.starts[i] = from;
            result.texts.ends[i] = to;
        }
    }

    private static Loop extreme(boolean least) {
        return (first, second, result, count) -> {
            for (int i = 0; i < count; i++) {
                TextBatch chosen = (first.texts.compare(i, second.texts, i) < 0) == least ? first.texts : second.texts;
                result.texts.set(i, chosen.bytes, chosen.starts[i], chosen.ends[i]);
            }
        };
    }

    private static void substring(Batch[] operands, Batch result, int count) {
        TextBatch texts = operands[0].texts;
        result.texts.share(texts.bytes);
        for (int i = 0; i < count; i++) {
            long position = operands[1].longs[i];
            int end = texts.ends[i];
            int start = position <= 1 ? texts.starts[i] : Utf8.skip(texts.bytes, texts.starts[i], end, position - 1);
            if (operands.length > 2) {
                // The positions before the first character count too.
                long length = operands[2].longs[i];
                long kept = length <= 0 || position > 0 ? length : position + length - 1;
                end = kept <= 0 ? start : Utf8.skip(texts.bytes, start, end, kept);
            }
            result.texts.starts[i] = start;
            result.texts.ends[i] = end;
        }
    }

    private static void concat(Batch[] operands, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            long length = 0;
            if (!result.isNull(i)) {
                for (Batch operand : operands) {
                    length += operand.texts.length(i);
                }
            }
            int at = result.texts.reserve(length);
            for (int index = 0; length > 0 && index < operands.length; index++) {
                TextBatch part = operands[index].texts;
                Bytes.append(part.bytes, part.starts[i], result.texts.bytes, at, part.length(i));
                at += part.length(i);
            }
            result.texts.finish(i, at);
        }
    }

    private static void replace(Batch[] operands, Batch result, int count) {
        TextBatch texts = operands[0].texts;
        TextBatch olds = operands[1].texts;
        TextBatch news = operands[2].texts;
        TextBatch into = result.texts;
        for (int i = 0; i < count; i++) {
            int from = texts.starts[i];
            int to = result.isNull(i) ? from : texts.ends[i];
            int oldLength = olds.length(i);
            int newLength = news.length(i);
            int start = into.reserve(to - from);
            int at = start;
            while (oldLength > 0) {
                int found = Utf8.find(texts.bytes, from, to, olds.bytes, olds.starts[i], oldLength);
                if (found < 0) {
                    break;
                }
                into.reserve((long) at - start + newLength + (to - from - oldLength));
                Bytes.append(texts.bytes, from, into.bytes, at, found - from);
                at += found - from;
                Bytes.append(news.bytes, news.starts[i], into.bytes, at, newLength);
                at += newLength;
                from = found + oldLength;
            }
            Bytes.append(texts.bytes, from, into.bytes, at, to - from);
            into.finish(i, at + to - from);
        }
    }
}
