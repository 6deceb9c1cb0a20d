package dev.orthant.dsl;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Windows;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.Literals;
import dev.orthant.dsl.syntax.OrthantParser.CallPrimaryContext;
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
        String written = Literals.name(call.function().getStart());
        String name = ORIGINAL.contains(written) ? written : resolve(written, context, call);
        Function<Expression<?>[], Expression<?>> custom =
                context.host().functions.get(name);
        boolean single = custom == null && arguments.size() == 1;
        if (call.distinct != null && !(single && name.equals("count"))) {
            throw context.error(
                    call.distinct, ErrorCode.MISPLACED, "`distinct` stands only in count(distinct x), with one value.");
        }
        for (OrderContext argument : call.order()) {
            if (argument.direction != null && !(single && name.equals("rank"))) {
                String message = "Only `sort` and rank(x) take a direction.";
                throw context.error(
                        argument.direction, ErrorCode.MISPLACED, message, "Negate a number to turn its order.");
            }
        }
        if (custom != null) {
            return custom.apply(arguments.toArray(Expression<?>[]::new));
        } else if (call.distinct != null) {
            return Aggregates.countDistinct(arguments.get(0));
        }
        return single && ExpressionTranslator.isDescending(call.order(0))
                ? Windows.rank(arguments.get(0).desc())
                : Functions.call(name, arguments);
    }

    private static String resolve(String written, TranslationContext context, CallPrimaryContext call) {
        List<String> names = names(context.host());
        return Names.match(written, names)
                .orElseThrow(() -> unknown(written, names).at(context.at(call.function())));
    }

    private static OrthantException unknown(String name, List<String> names) {
        String hint = replacement(name.toLowerCase(Locale.ROOT));
        return hint == null
                ? Names.unknown("function", name, names)
                : ErrorCode.UNKNOWN_NAME.about(name, "There is no function " + Spelling.quoted(name) + ".", hint + ".");
    }

    /** What to write in place of a function of SQL or of a spreadsheet. */
    private static @Nullable String replacement(String foreign) {
        return switch (foreign) {
            case "mean", "average" -> "Write avg(x)";
            case "std", "stdev", "stddev_samp" -> "Write stddev(x)";
            case "var", "var_samp" -> "Write variance(x)";
            case "percentile", "percentile_cont" -> "Write quantile(x, 0.9)";
            case "count_distinct", "nunique", "n_distinct" -> "Write count(distinct x)";
            case "count_if", "countif" -> "Write count(where condition)";
            case "sum_if", "sumif" -> "Write sum(x where condition)";
            case "any", "bool_or" -> "Write some(condition)";
            case "bool_and" -> "Write every(condition)";
            case "ifnull", "nvl", "isnull" -> "Write coalesce(x, fallback), or `x is null`";
            case "if", "iif", "iff" -> "Write `case when condition then x else y end`";
            case "len", "char_length" -> "Write length(t)";
            case "substr", "left", "right", "mid" -> "Write substring(t, from, count)";
            case "pow" -> "Write power(x, y)";
            case "log" -> "Write ln(x) or log10(x)";
            case "mod" -> "Write `x % y`";
            case "ceiling" -> "Write ceil(x)";
            case "date_trunc", "trunc" -> "Write year_start(d), quarter_start(d), month_start(d) or week_start(d)";
            case "extract", "date_part", "datepart" -> "Write year(d), quarter(d), month(d) or day(d)";
            case "datediff", "date_diff" -> "Write days_between(from, to)";
            case "dateadd", "date_add" -> "Write add_days(d, n) or add_months(d, n)";
            case "date", "to_date" -> "Write a date like @1995-01-31, or cast(x as date)";
            case "now", "today", "current_date" -> "No result depends on the clock: pass the date as a parameter";
            case "lag" -> "Write `previous(x) along d`, or `x at (d = d - 1)`";
            case "lead" -> "Write `x at (d = d + 1)`";
            case "row_number", "dense_rank" -> "See whether rank(x) serves";
            case "grouping" -> "Write `d is all`";
            case "rollup", "cube", "sets", "cast", "not" -> "Keywords are in lower case";
            default -> null;
        };
    }
}
