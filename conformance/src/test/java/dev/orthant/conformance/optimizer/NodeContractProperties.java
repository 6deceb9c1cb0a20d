package dev.orthant.conformance.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.InputColumns;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.NamedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** What each node says about itself is true of what it computes. A new node fails here until generated queries have it. */
class NodeContractProperties {
    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    @Property(tries = 600, seed = "7")
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void eachNodeDoesWhatItSays(@ForAll("seeds") long seed) {
        Random random = new Random(seed);
        IdentityHashMap<Plan, Table> tables = new IdentityHashMap<>();
        for (Plan node : Plans.nodes(
                Internals.API.pipeline(OptimizerProperties.query(seed)).plan())) {
            List<Table> inputs = node.inputs().map(tables::get);
            Option<Table> result = attempt(over(node, inputs));
            if (result.isEmpty()) {
                break;
            }
            tables.put(node, result.get());
            Statistics.collect(node.getClass().getSuperclass().getSimpleName());
            List<String> names = node.heading().names();
            readsNoOtherColumn(node, inputs, result.get(), names);
            readsNoOtherColumn(node, inputs, result.get(), names.filter(name -> random.nextBoolean()));
            for (int input = 0; input < inputs.size(); input++) {
                takesBatches(node, inputs, input, result.get(), random);
                copiesColumns(node, inputs, input, result.get());
            }
            if (node instanceof Unary unary) {
                hasItsCardinality(unary, inputs.head(), result.get());
                followsItsDefinitions(unary, inputs.head(), result.get());
                assertThat(unary.mapExpressions(expression -> expression)).isSameAs(unary);
            }
        }
        Statistics.coverage(coverage -> kinds(Plan.class)
                .forEach(kind -> coverage.check(kind).count(count -> {
                    assertThat(count).as("nodes of the kind %s", kind).isPositive();
                })));
    }

    private static List<String> kinds(Class<?> type) {
        return type.isSealed()
                ? List.of(type.getPermittedSubclasses()).flatMap(NodeContractProperties::kinds)
                : List.of(type.getSimpleName());
    }

    private static void readsNoOtherColumn(Plan node, List<Table> inputs, Table result, List<String> wanted) {
        List<InputColumns> required = node.requiredColumns(wanted::contains);
        assertThat(required.map(InputColumns::input).asJava())
                .isEqualTo(node.inputs().asJava());
        Option<Table> narrow = attempt(over(node, required.zipWith(inputs, NodeContractProperties::blanked)));
        // A column that is not wanted is still computed here, and may fail on the blanks.
        if (narrow.isDefined() || wanted.equals(node.heading().names())) {
            assertThat(narrow.map(cells -> bag(cells, wanted)))
                    .as("%s of `%s`", wanted, node)
                    .isEqualTo(Option.of(bag(result, wanted)));
        }
    }

    /** The input with one and the same value throughout each column that was not asked for. */
    private static Table blanked(InputColumns required, Table input) {
        Table cells = input;
        for (Attribute column : required.input().heading().columns()) {
            if (!required.read().contains(column.name()) && !required.kept().contains(column.name())) {
                Object blank = column.totals() == Totals.ALWAYS ? All.ALL : null;
                cells = cells.with(column.name(), Vector.constant(blank, column.type(), input.size()));
            }
        }
        return cells;
    }

    private static void takesBatches(Plan node, List<Table> inputs, int input, Table result, Random random) {
        if (node.isCellwise(input)) {
            int[] rows = inputs.get(input).rows();
            int cut = random.nextInt(rows.length + 1);
            List<String> names = node.heading().names();
            Map<List<Object>, Integer> together = List.of(
                            Arrays.copyOf(rows, cut), Arrays.copyOfRange(rows, cut, rows.length))
                    .map(batch -> bag(
                            run(over(
                                    node, inputs.update(input, inputs.get(input).take(batch)))),
                            names))
                    .reduce((first, second) -> first.merge(second, Integer::sum));
            assertThat(together).as("batches of `%s`", node).isEqualTo(bag(result, names));
        }
    }

    private static void copiesColumns(Plan node, List<Table> inputs, int input, Table result) {
        List<String> copies = node.heading()
                .names()
                .filter(name -> node.copiedColumn(input, name).isDefined());
        if (copies.nonEmpty()) {
            List<String> sources = copies.flatMap(name -> node.copiedColumn(input, name));
            assertThat(bag(inputs.get(input), sources).keySet())
                    .as("copies in `%s`", node)
                    .containsAll(bag(result, copies).keySet());
        }
    }

    private static void hasItsCardinality(Unary node, Table input, Table result) {
        boolean holds = switch (node.cardinality()) {
            case ONE_TO_ONE -> result.cells() == input.cells();
            case ONE_TO_MANY -> result.cells() >= input.cells();
            case FILTER, SUBSET -> result.cells() <= input.cells();
            case ONE_TO_ANY, REGROUP -> true;
        };
        assertThat(holds).as("cardinality of `%s`", node).isTrue();
    }

    private static void followsItsDefinitions(Unary node, Table input, Table result) {
        List<NamedExpression> definitions = List.ofAll(node.definitions().entrySet())
                .map(each -> new NamedExpression(each.getKey(), each.getValue()));
        if (definitions.nonEmpty()) {
            List<String> names = definitions.map(NamedExpression::name);
            Table defined =
                    run(Merge.of(Plans.scan("input", node.input().heading(), input), definitions, List.empty()));
            assertThat(bag(defined, names).keySet())
                    .as("definitions of `%s`", node)
                    .containsAll(bag(result, names).keySet());
        }
    }

    /** How often each combination of values occurs in these columns. */
    private static Map<List<Object>, Integer> bag(Table cells, List<String> columns) {
        return List.ofAll(cells.rows())
                .groupBy(row -> columns.<Object>map(name -> cells.column(name).get(row)))
                .mapValues(List::size);
    }

    private static Plan over(Plan node, List<Table> inputs) {
        return node.withInputs(
                node.inputs().zipWith(inputs, (input, cells) -> Plans.scan("input", input.heading(), cells)));
    }

    private static Table run(Plan plan) {
        return new Execution(Disguise.WORKERS).run(plan);
    }

    private static Option<Table> attempt(Plan plan) {
        try {
            return Option.of(run(plan));
        } catch (OrthantException error) {
            return Option.none();
        }
    }
}
