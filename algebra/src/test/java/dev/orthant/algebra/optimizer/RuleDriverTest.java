package dev.orthant.algebra.optimizer;

import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.optimizer.Shop.CITY;
import static dev.orthant.algebra.optimizer.Shop.SALES;
import static dev.orthant.algebra.optimizer.Shop.STORE;
import static dev.orthant.algebra.optimizer.Shop.STORES;
import static dev.orthant.algebra.optimizer.Shop.optimized;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.optimizer.Rewrite.Pass;
import dev.orthant.algebra.optimizer.Rewrite.Rule;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.expression.Expressions;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class RuleDriverTest {
    private static final Plan FILTERED =
            Internals.API.pipeline(SALES.where(STORE.eq(1))).plan();

    private static final class LoseMembers implements Rule {
        @Override
        public Option<Plan> apply(Plan node, RuleContext context) {
            return Option.when(node instanceof Scan, () -> Project.of(node, List.empty()));
        }
    }

    private static final class ReadMissingColumn implements Pass {
        @Override
        public List<Plan> apply(PlanGraph graph, RuleContext context) {
            return graph.roots().map(root -> Destroy.of(root, "missing"));
        }
    }

    @Test
    void namesTheRuleThatBreaksThePlan() {
        assertThatThrownBy(() -> new RuleDriver(List.of(FILTERED), true).run(List.of(new LoseMembers())))
                .hasMessageStartingWith("The rule `lose members` broke the plan: (row integer) {product text,")
                .hasMessageEndingWith("became (row integer) {}");
        assertThatThrownBy(() -> new RuleDriver(List.of(FILTERED), true).run(new ReadMissingColumn()))
                .hasMessageStartingWith("The rule `read missing column` broke the plan: no dimension missing");
    }

    @Test
    void outsideTestsABrokenRuleIsLeftOut() {
        RuleDriver driver = new RuleDriver(List.of(FILTERED), false);
        assertThat(driver.run(List.of(new LoseMembers()))).isFalse();
        assertThat(driver.roots().single()).isSameAs(FILTERED);
    }

    @Test
    void endsThoughARuleAlwaysFires() {
        Rule copies = (node, context) -> Option.of(node.withOrigin(new Origin("again", null)));
        Rule grows = (node, context) -> Option.of(Filter.of(node, Expressions.TRUE));
        for (Rule rule : List.of(copies, grows)) {
            RuleDriver driver = new RuleDriver(List.of(FILTERED), true);
            assertThat(driver.run(List.of(rule))).isTrue();
            assertThat(driver.roots().single().depth()).isLessThanOrEqualTo(1000);
        }
    }

    @Test
    void movesAFilterDownAThousandNodesOnASmallStack() throws InterruptedException {
        Query query = STORES;
        for (int step = 0; step < 499; step++) {
            query = query.rename(CITY.as("town")).rename(integer("town").as(CITY));
        }
        Query deep = query.where(CITY.eq(1));
        ArrayList<Plan> plans = new ArrayList<>();
        Thread small = new Thread(
                null,
                () -> plans.add(
                        Optimizer.optimize(Internals.API.pipeline(deep).plan()).plan()),
                "small",
                256 << 10);
        small.start();
        small.join();
        assertThat(Plans.nodes(plans.get(0)).get(1)).hasToString("where city == 1");
        assertThat(deep.run()).isEqualTo(STORES.where(CITY.eq(1)).run());
        assertThat(deep.explain()).contains("1000  where city == 1");
        assertThat(deep.toScript()).hasLineCount(1002);
    }

    @Test
    void formulasDoNotGrowWithTheLengthOfAQuery() {
        Column<Double> value = real("value");
        Query query = STORES.select(CITY.as(value));
        for (int step = 0; step < 400; step++) {
            query = query.derive(value.plus(value).dividedBy(2).as(value)).where(value.ge(step % 3));
        }
        assertThat(optimized(query)).allMatch(line -> line.length() < 20_000);
        assertThat(query.run()).isEqualTo(query.run(Engine.memory().unoptimized()));
    }

    @Test
    void aPlanThatDoublesAtEachStepStaysAsSmallAsItWasWritten() {
        Supplier<Query> doubling = () -> List.range(0, 60).foldLeft(STORES, (query, step) -> query.intersect(query));
        Query query = doubling.get().union(doubling.get()).where(STORE.lt(5));
        assertThat(optimized(query)).hasSizeLessThan(250);
        assertThat(query.run()).isEqualTo(STORES.where(STORE.lt(5)).run());
    }
}
