package dev.orthant.dsl;

import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Mapping;
import dev.orthant.algebra.Order;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.dsl.syntax.OrthantParser.AlongSuffixContext;
import dev.orthant.dsl.syntax.OrthantParser.AtSuffixContext;
import dev.orthant.dsl.syntax.OrthantParser.CallPrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.IgnoringSuffixContext;
import dev.orthant.dsl.syntax.OrthantParser.PerContext;
import dev.orthant.dsl.syntax.OrthantParser.PerSuffixContext;
import dev.orthant.dsl.syntax.OrthantParser.PrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.SuffixContext;
import dev.orthant.dsl.syntax.OrthantParser.SuffixedContext;
import dev.orthant.dsl.syntax.OrthantParser.ViaSuffixContext;
import dev.orthant.model.Measures;
import org.jspecify.annotations.Nullable;

/**
 * Translates a value and what follows it: {@code at}, {@code per}, {@code along}, {@code ignoring} and {@code via}.
 *
 * @param stepPer a {@code per} to pass over, as it belongs to the step
 */
record SuffixTranslator(
        ExpressionTranslator expressions, @Nullable PerContext stepPer) {
    Expression<?> read(SuffixedContext suffixed) {
        TranslationContext context = expressions.context();
        ModelFunctions ofModels = new ModelFunctions(expressions);
        PerContext groups = ofModels.groups(suffixed);
        PrimaryContext primary = suffixed.primary();
        Expression<?> result = groups == null
                ? expressions.bare(primary)
                : context.within(primary, () -> ofModels.call((CallPrimaryContext) primary, groups));
        for (SuffixContext suffix : suffixed.suffix()) {
            Expression<?> value = result;
            if (!(suffix instanceof PerSuffixContext per
                    && (per.per().equals(stepPer) || per.per().equals(groups)))) {
                result = context.within(suffix, () -> append(value, primary, suffix));
            }
        }
        return result;
    }

    private Expression<?> append(Expression<?> value, PrimaryContext primary, SuffixContext suffix) {
        TranslationContext context = expressions.context();
        DottedNames names = new DottedNames(expressions, "");
        if (suffix instanceof AtSuffixContext at) {
            return expressions
                    .located(value, primary)
                    .at(at.position().stream()
                            .map(position ->
                                    expressions.mapping(names.read(position.reference()), position.coordinate()))
                            .toArray(Mapping[]::new));
        } else if (suffix instanceof IgnoringSuffixContext ignoring) {
            ModelScope.require(context, "ignoring", suffix.getStart());
            return Measures.ignoring(
                    expressions.located(value, primary),
                    ignoring.reference().stream().map(names::read).toArray(Column<?>[]::new));
        } else if (suffix instanceof ViaSuffixContext via) {
            ModelScope model = ModelScope.require(context, "via", suffix.getStart());
            return Measures.via(expressions.located(value, primary), model.table(context, via.name()));
        } else if (suffix instanceof PerSuffixContext per) {
            String hint = context.model().isEmpty()
                    ? ""
                    : "Of a model's functions only `closing` does, straight after its bracket: `closing(m) per (k)`.";
            return ExpressionTranslator.asCall(value, "Only an aggregate or a window function takes `per`.", hint)
                    .per(expressions.readAll(per.per().expression()));
        }
        return along(value, (AlongSuffixContext) suffix);
    }

    private Expression<?> along(Expression<?> value, AlongSuffixContext along) {
        TranslationContext context = expressions.context();
        if (context.model().isPresent() && !(value instanceof Call<?>)) {
            if (along.name() == null) {
                throw ErrorCode.MISPLACED.error("In a model, `along` takes the name of one time, without brackets.");
            }
            return Measures.along(value, context.column(along.name()));
        }
        Call<?> call = ExpressionTranslator.asCall(
                value, "Only a window function, such as cumulative or previous, takes `along`.");
        return along.name() == null
                ? call.along(along.order().stream().map(expressions::order).toArray(Order[]::new))
                : call.along(context.column(along.name()));
    }
}
