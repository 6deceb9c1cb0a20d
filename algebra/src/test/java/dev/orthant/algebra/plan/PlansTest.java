package dev.orthant.algebra.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlansTest {
    private static final Plan FIRST = scan("first");
    private static final Plan SECOND = scan("second");

    private static Plan scan(String name) {
        Heading heading = new Heading(List.of(new Attribute("key", Type.INTEGER)), List.empty());
        return Scan.of(new MemorySource(name, heading, Table.of(0, Map.of())));
    }

    private static Plan filter(Plan input) {
        return Filter.of(input, Expressions.TRUE);
    }

    private static Plan join(Plan left, Plan right) {
        return Join.of(Join.Kind.INNER, left, right, List.of(Match.on("key")));
    }

    private static Plan overSecond(Plan plan) {
        return Plans.replace(plan, node -> Option.when(node.equals(FIRST), SECOND));
    }

    @Test
    void aPlanOfAnyDepthIsWalkedAndRewritten() {
        Plan deep = List.range(1, 50_000).foldLeft(FIRST, (plan, step) -> filter(plan));
        assertThat(Plans.nodes(deep).size()).isEqualTo(50_000);
        assertThat(Plans.nodes(overSecond(deep)).head()).isSameAs(SECOND);
        Origin origin = new Origin("step", null);
        assertThat(Plans.nodes(Plans.stamp(deep, Origin.UNKNOWN, origin))
                        .count(node -> node.origin().equals(origin)))
                .isEqualTo(50_000);
    }

    @Test
    void sharedNodesStayShared() {
        Plan doubling = List.range(0, 100).foldLeft(FIRST, (plan, step) -> join(plan, plan));
        assertThat(Plans.nodes(overSecond(doubling)).size()).isEqualTo(101);
    }

    @Test
    void aNodeWithNothingChangedBelowItIsKept() {
        Plan untouched = join(SECOND, filter(SECOND));
        Plan rewritten = overSecond(join(filter(FIRST), untouched));
        assertThat(rewritten.inputs().head()).isEqualTo(filter(SECOND));
        assertThat(rewritten.inputs().last()).isSameAs(untouched);
    }

    @Test
    void nothingBelowAReplacedNodeIsAskedForAReplacement() {
        Plan replaced = filter(FIRST);
        Plan root = filter(replaced);
        ArrayList<Plan> asked = new ArrayList<>();
        Plans.replace(root, node -> {
            asked.add(node);
            return Option.when(node.equals(replaced), SECOND);
        });
        assertThat(asked).containsExactly(root, replaced);
    }

    @Test
    void aWalkFromTheTopReachesANodeAfterAllItsReaders() {
        Plan left = filter(FIRST);
        Plan root = join(left, FIRST);
        ArrayList<Plan> order = new ArrayList<>();
        Plans.topDown(List.of(root), node -> {
            order.add(node);
            return node.inputs();
        });
        assertThat(order).containsExactly(root, left, FIRST);
    }
}
