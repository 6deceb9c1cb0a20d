package dev.orthant.dsl;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Order;
import dev.orthant.algebra.Windows;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.FunctionNames;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.Keywords;
import dev.orthant.dsl.syntax.Literals;
import dev.orthant.dsl.syntax.OrthantParser.CallPrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.DurationContext;
import dev.orthant.dsl.syntax.OrthantParser.OrderContext;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the function that a call names, among the host's and the built-in ones. */
final class FunctionResolver {
    /** The functions of the first release. This list never grows. */
    private static final List<String> ORIGINAL = List.of("""
            abs floor ceil sqrt ln exp power least greatest round bucket concat lower upper trim length replace
            substring coalesce nullif year quarter month day hour weekday iso_year iso_week year_start quarter_start
            month_start week_start add_days add_months days_between count sum avg min max stddev variance median
            quantile mode every some rank ntile cumulative running_sum running_avg previous""".split("\\s", -1));

    private FunctionResolver() {}

    /** A later built-in yields to a host's function of its name in any case, so that adding it changes no script. */
    static List<String> names(Host host) {
        Set<String> own = host.functions.keySet();
        Stream<String> builtIn = Functions.names().stream()
                .filter(name -> ORIGINAL.contains(name) || own.stream().noneMatch(name::equalsIgnoreCase));
        return Stream.concat(own.stream(), builtIn).distinct().toList();
    }

    /** Translates a call, except for its {@code where}. */
    static Expression<?> apply(TranslationContext context, CallPrimaryContext call, List<Expression<?>> arguments) {
        if (call.duration() != null) {
            return running(context, call, arguments);
        }
        String written = Literals.name(call.function().getStart());
        String name = ORIGINAL.contains(written) ? written : resolve(written, context, call);
        Function<Expression<?>[], Expression<?>> custom =
                context.host().functions.get(name);
        boolean single = custom == null && arguments.size() == 1;
        Expression<?> distinct = call.distinct == null || custom != null ? null : distinct(name, arguments);
        if (call.distinct != null && distinct == null) {
            throw context.error(
                    call.distinct,
                    ErrorCode.MISPLACED,
                    "`distinct` stands only in count(distinct x, ...), sum(distinct x) and avg(distinct x).",
                    "For another aggregate, group by the value in an earlier `by`.");
        }
        for (OrderContext argument : call.order()) {
            if (argument.direction != null && !(single && (name.equals("rank") || name.equals("dense_rank")))) {
                String message = "Only `sort`, `along`, rank(x) and dense_rank(x) take a direction.";
                throw context.error(
                        argument.direction, ErrorCode.MISPLACED, message, "Negate a number to turn its order.");
            }
        }
        if (custom != null) {
            return custom.apply(arguments.toArray(Expression<?>[]::new));
        } else if (distinct != null) {
            return distinct;
        } else if (single && ExpressionTranslator.isDescending(call.order(0))) {
            Order order = arguments.get(0).desc();
            return name.equals("rank") ? Windows.rank(order) : Windows.denseRank(order);
        }
        return Functions.call(name, arguments);
    }

    /** A call that ends in a duration, such as {@code 7 days}. */
    private static Expression<?> running(
            TranslationContext context, CallPrimaryContext call, List<Expression<?>> arguments) {
        DurationContext duration = call.duration();
        String name = Literals.name(call.function().getStart()).toLowerCase(Locale.ROOT);
        if (!List.of("running_sum", "running_avg").contains(name)
                || arguments.size() != 1
                || call.distinct != null
                || call.order(0).direction != null) {
            if (context.model().isPresent()) {
                // A misspelt name is the likelier mistake.
                resolve(Literals.name(call.function().getStart()), context, call);
            }
            throw context.error(
                    duration,
                    ErrorCode.MISPLACED,
                    context.model().isPresent()
                            ? "In a model, a count with a unit stands only in earlier(m, 1 year) and rolling(m, 3 months)."
                            : "A count with a unit stands only in running_sum(x, 7 days) and running_avg(x, 7 days).",
                    "Elsewhere, write the number alone.");
        }
        Expression<Number> value = ExpressionTranslator.typed(arguments.get(0));
        long count = context.count(duration.count());
        Period unit = context.period(duration.name());
        return name.equals("running_sum")
                ? Windows.runningSum(value, count, unit)
                : Windows.runningAvg(value, count, unit);
    }

    /** Null if the function has no such form. The binder checks the types. */
    private static @Nullable Expression<?> distinct(String name, List<Expression<?>> arguments) {
        if (arguments.size() != 1) {
            return name.equals("count") && !arguments.isEmpty()
                    ? Aggregates.countDistinct(
                            arguments.get(0),
                            arguments.get(1),
                            arguments.stream().skip(2).toArray(Expression<?>[]::new))
                    : null;
        }
        return switch (name) {
            case "count" -> Aggregates.countDistinct(arguments.get(0));
            case "sum" -> Aggregates.sumDistinct(ExpressionTranslator.<Number>typed(arguments.get(0)));
            case "avg" -> Aggregates.avgDistinct(ExpressionTranslator.<Number>typed(arguments.get(0)));
            default -> null;
        };
    }

    private static String resolve(String written, TranslationContext context, CallPrimaryContext call) {
        List<String> names = names(context.host());
        return Names.match(written, names).orElseThrow(() -> {
            Stream<String> ofModels = context.model().stream().flatMap(model -> Keywords.MEASURE_FUNCTIONS.stream());
            return unknown(
                            written,
                            Stream.concat(names.stream(), ofModels).distinct().toList())
                    .at(context.at(call.function()));
        });
    }

    static OrthantException unknown(String name, List<String> names) {
        String hint = ForeignFunctions.replacement(name.toLowerCase(Locale.ROOT));
        return hint == null
                ? FunctionNames.unknown(name, names)
                : ErrorCode.UNKNOWN_NAME.about(name, "There is no function " + Spelling.quoted(name) + ".", hint + ".");
    }
}
