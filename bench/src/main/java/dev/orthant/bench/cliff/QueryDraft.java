package dev.orthant.bench.cliff;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.value.Spelling;
import dev.orthant.bench.data.GeneratedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The random parts of one query. It notes the columns and tables that they read. */
final class QueryDraft {
    private static final FactColumn SMALL_INTEGERS = new FactColumn(ValueKind.INTEGER, Distribution.FEW);
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$[a-z]");

    final CliffTables tables;

    private final SplittableRandom random;
    private final List<FactColumn> columns = new ArrayList<>();
    private final List<GeneratedTable> others = new ArrayList<>();
    private final List<String> batches = new ArrayList<>();

    /**
     * An expression.
     *
     * @param samples three constant expressions for values that it has: see {@link Formula}
     */
    private record Term(String text, ValueKind kind, List<String> samples) {}

    QueryDraft(CliffTables tables, long seed) {
        this.tables = tables;
        random = new SplittableRandom(seed);
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String oneOf(String... choices) {
        return oneOf(List.of(choices));
    }

    /** A set has no fixed order, so it is sorted first. */
    private <T extends Enum<T>> T oneOf(Set<T> choices) {
        return oneOf(choices.stream().sorted().toList());
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    private boolean oneIn(int chances) {
        return below(chances) == 0;
    }

    /** A column of the facts, if possible one that the query does not read yet. */
    FactColumn column(Set<ValueKind> kinds, Set<Distribution> distributions) {
        FactColumn column;
        int tries = 0;
        do {
            column = new FactColumn(oneOf(kinds), oneOf(distributions));
        } while (columns.contains(column) && ++tries < 20);
        return read(column);
    }

    private FactColumn read(FactColumn column) {
        if (!columns.contains(column)) {
            columns.add(column);
        }
        return column;
    }

    /** A column, or sometimes a function of one. */
    String value(Set<ValueKind> kinds) {
        return term(kinds, Distribution.ANY, 4).text;
    }

    String key() {
        return term(ValueKind.ANY, Distribution.ANY, 4).text;
    }

    /** A column with at most some hundreds of values. */
    String smallKey() {
        return column(ValueKind.ANY, Distribution.SMALL).name();
    }

    String function() {
        return function(ValueKind.ANY, Distribution.ANY).text;
    }

    String condition() {
        return condition(4);
    }

    String conditionOnFunction() {
        return condition(1);
    }

    private String condition(int oneFunctionIn) {
        Formula formula = oneOf(Formula.CONDITIONS);
        return apply(formula, term(formula.takes(), Distribution.ANY, oneFunctionIn)).text;
    }

    String aggregate(List<Formula> formulas) {
        Formula formula = oneOf(formulas);
        // A test for equality with an aggregate needs exact values, which a function may not give.
        boolean nested = Formula.NESTED_AGGREGATES.contains(formula);
        return apply(
                        formula,
                        nested
                                ? term(column(formula.takes(), Distribution.ANY))
                                : term(formula.takes(), Distribution.ANY, 6))
                .text;
    }

    String aggregateOfFunction() {
        Formula formula = oneOf(Formula.PLAIN_AGGREGATES);
        return apply(formula, term(formula.takes(), Distribution.ANY, 1)).text;
    }

    /** A sum that both sides compute exactly, so that they agree on ties and comparisons. */
    String exactSum() {
        return "sum("
                + column(Set.of(ValueKind.INTEGER, ValueKind.DECIMAL), Distribution.ANY)
                        .name() + ")";
    }

    private Term term(Set<ValueKind> kinds, Set<Distribution> distributions, int oneFunctionIn) {
        boolean computable = Formula.FUNCTIONS.stream()
                .anyMatch(formula -> !arguments(formula, kinds).isEmpty());
        return computable && oneIn(oneFunctionIn) ? function(kinds, distributions) : term(column(kinds, distributions));
    }

    private Term term(FactColumn column) {
        int count = tables.count(column);
        int low = below((count + 1) / 2);
        List<String> samples = IntStream.of(low, low + 1 + count / 1000, low + 1 + count / 3)
                .mapToObj(code -> literal(column.kind().value(Math.min(code, count - 1), count)))
                .toList();
        return new Term(column.name(), column.kind(), samples);
    }

    static String literal(Object value) {
        String text = Spelling.literal(value);
        return text.startsWith("-") ? "(" + text + ")" : text;
    }

    /** A function whose result has one of these kinds, of a column or sometimes of another function. */
    private Term function(Set<ValueKind> kinds, Set<Distribution> distributions) {
        Formula formula = oneOf(Formula.FUNCTIONS.stream()
                .filter(each -> !arguments(each, kinds).isEmpty())
                .toList());
        ValueKind kind = oneOf(arguments(formula, kinds));
        // The engines may differ in the last digit of a computed double, which a second function could magnify.
        return apply(
                formula,
                kind == ValueKind.DOUBLE
                        ? term(column(Set.of(kind), distributions))
                        : term(Set.of(kind), distributions, 8));
    }

    private static Set<ValueKind> arguments(Formula formula, Set<ValueKind> results) {
        return formula.takes().stream()
                .filter(kind -> results.contains(formula.result(kind)))
                .collect(Collectors.toSet());
    }

    private Term apply(Formula formula, Term argument) {
        String template = formula.template();
        Term other = template.contains("$b") ? term(column(Set.of(argument.kind), Distribution.ANY)) : argument;
        String small = template.contains("$n") ? read(SMALL_INTEGERS).name() : "";
        String filter = template.contains("$f") && oneIn(5) ? " where " + condition() : "";
        ValueKind kind = formula.result(argument.kind);
        // A computed double is compared with a value just beside its own, as the engines may differ in the last digit.
        String sample = kind == ValueKind.DOUBLE ? "(" + template + " * 1.0000001 + 1e-7)" : template;
        List<String> samples = argument.samples.stream()
                .map(value ->
                        fill(sample, argument, Map.of("$a", value, "$b", other.samples.get(0), "$n", "7", "$f", "")))
                .toList();
        return new Term(
                fill(template, argument, Map.of("$a", argument.text, "$b", other.text, "$n", small, "$f", filter)),
                kind,
                samples);
    }

    private static String fill(String template, Term argument, Map<String, String> parts) {
        return PLACEHOLDER.matcher(template).replaceAll(found -> {
            int sample = List.of("$v", "$u", "$w").indexOf(found.group());
            return Matcher.quoteReplacement(
                    sample < 0 ? requireNonNull(parts.get(found.group())) : argument.samples.get(sample));
        });
    }

    /** Lets the query read a table, and gives its name. */
    String use(GeneratedTable table) {
        others.add(table);
        return table.name();
    }

    /** Lets the query read more raw facts with the same columns, under this name. */
    String batch(String name) {
        batches.add(name);
        return name;
    }

    /** The tables of the finished script, with only the columns that it reads. */
    List<GeneratedTable> tablesOf(String script) {
        Stream<GeneratedTable> facts =
                script.contains(CliffTables.FACTS) ? Stream.of(tables.facts(columns)) : Stream.empty();
        return Stream.of(
                        facts,
                        others.stream().map(table -> table.readBy(script)),
                        batches.stream().map(name -> tables.batch(name, columns)))
                .flatMap(Function.identity())
                .toList();
    }
}
