package dev.orthant.dsl;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.dsl.syntax.Keywords;
import dev.orthant.dsl.syntax.Literals;
import dev.orthant.dsl.syntax.OrthantParser.AlongSuffixContext;
import dev.orthant.dsl.syntax.OrthantParser.CallPrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.NamePrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.OrderContext;
import dev.orthant.dsl.syntax.OrthantParser.PerContext;
import dev.orthant.dsl.syntax.OrthantParser.PerSuffixContext;
import dev.orthant.dsl.syntax.OrthantParser.SuffixedContext;
import dev.orthant.model.Measures;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Translates the calls that only a model understands, such as {@code earlier(m, 1 year)} and {@code avg(m by k)}. */
record ModelFunctions(ExpressionTranslator expressions) {
    /** One for each of {@link Keywords#MEASURE_FUNCTIONS}. */
    private enum Form {
        OVERALL("overall(m)"),
        PARENT("parent(m)"),
        EARLIER("earlier(m, 1 year)"),
        ROLLING("rolling(m, 3 months)"),
        TO_DATE("to_date(m, year), or to_date(m) for all time"),
        CLOSING("closing(m), or `closing(m) per (k)`"),
        OPENING("opening(m)");

        private final String usage;

        Form(String usage) {
            this.usage = usage;
        }

        String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    boolean isCalled(CallPrimaryContext call) {
        return form(call).isPresent();
    }

    /** A host's function keeps its name, except before a count with a unit, which no such function takes. */
    private Optional<Form> form(CallPrimaryContext call) {
        String name = Literals.name(call.function().getStart());
        return Names.match(name, Keywords.MEASURE_FUNCTIONS)
                .filter(found -> call.duration() != null
                        || expressions.context().host().functions.keySet().stream()
                                .noneMatch(name::equalsIgnoreCase))
                .map(found -> Form.valueOf(found.toUpperCase(Locale.ROOT)));
    }

    /** The {@code per} that belongs to a {@code closing}: the first one after it, with at most an {@code along} between. */
    @Nullable
    PerContext groups(SuffixedContext suffixed) {
        if (!(suffixed.primary() instanceof CallPrimaryContext call
                && form(call).equals(Optional.of(Form.CLOSING)))) {
            return null;
        }
        return suffixed.suffix().stream()
                .dropWhile(AlongSuffixContext.class::isInstance)
                .findFirst()
                .map(suffix -> suffix instanceof PerSuffixContext per ? per.per() : null)
                .orElse(null);
    }

    Expression<?> call(CallPrimaryContext call, @Nullable PerContext groups) {
        TranslationContext context = expressions.context();
        Form form = form(call).orElseThrow();
        String foreign = ForeignFunctions.replacement(form.spelling());
        if (foreign != null
                && context.model().isEmpty()
                && context.symbols().models().isEmpty()) {
            throw FunctionResolver.unknown(form.spelling(), List.of()).at(context.at(call.function()));
        }
        ModelScope.require(
                context,
                form.spelling(),
                call.function().getStart(),
                foreign == null ? "" : "To read a text as a date, write parse_date(t, \"dd.MM.yyyy\").");
        checkArguments(form, call);
        Expression<Object> measure = expressions.read(call.order(0).expression());
        return switch (form) {
            case OVERALL -> Measures.overall(measure);
            case PARENT -> Measures.parent(measure);
            case EARLIER ->
                Measures.earlier(
                        measure,
                        context.count(call.duration().count()),
                        context.period(call.duration().name()));
            case ROLLING ->
                Measures.rolling(
                        measure,
                        context.count(call.duration().count()),
                        context.period(call.duration().name()));
            case TO_DATE ->
                call.order().size() == 1 ? Measures.toDate(measure) : Measures.toDate(measure, unit(call.order(1)));
            case CLOSING -> groups == null ? Measures.closing(measure) : Measures.closing(measure, groupKeys(groups));
            case OPENING -> Measures.opening(measure);
        };
    }

    private void checkArguments(Form form, CallPrimaryContext call) {
        int count = call.order().size();
        if (call.expression() != null || call.by != null || call.distinct != null) {
            throw ErrorCode.MISPLACED.error(
                    "`" + form.spelling() + "` is no aggregate, so it takes no `distinct`, `by` or `where`.",
                    "Put that in the aggregate inside it.");
        } else if ((count != 1 && !(count == 2 && form == Form.TO_DATE))
                || (call.duration() != null) != (form == Form.EARLIER || form == Form.ROLLING)
                || call.order().stream().anyMatch(argument -> argument.direction != null)) {
            throw ErrorCode.INVALID_ARGUMENT.error(
                    "These are not the arguments of `" + form.spelling() + "`.", "Write it like " + form.usage + ".");
        }
    }

    private Period unit(OrderContext written) {
        if (ExpressionTranslator.core(written) instanceof NamePrimaryContext name) {
            return expressions.context().period(name.name());
        }
        throw expressions
                .context()
                .error(
                        written,
                        ErrorCode.INVALID_ARGUMENT,
                        "The period of `to_date` is a bare word: day, week, month, quarter or year.",
                        "To read a text as a date, write parse_date(t, \"dd.MM.yyyy\").");
    }

    private Expression<?>[] groupKeys(PerContext groups) {
        if (groups.expression().isEmpty()) {
            throw expressions
                    .context()
                    .error(
                            groups,
                            ErrorCode.INVALID_ARGUMENT,
                            "This `per` names nothing.",
                            "Name what each row records a change of, as in `per (account)`. For a snapshot, leave `per` out.");
        }
        return expressions.readAll(groups.expression());
    }

    /** An aggregate of a measure, given the same call without its {@code by}. */
    Expression<?> by(CallPrimaryContext call, Expression<?> aggregate) {
        TranslationContext context = expressions.context();
        if (context.model().isEmpty()) {
            throw context.error(
                    call.by,
                    ErrorCode.MISPLACED,
                    "An aggregate takes `by` only in a model's measures, and in the braces of a question to a model.",
                    "For a cube, group by the finer keys in one `by` step, and aggregate that in a second.");
        }
        return Measures.by(aggregate, new KeyTranslator(expressions).read(call.keys()));
    }
}
