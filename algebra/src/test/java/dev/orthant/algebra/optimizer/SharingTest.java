package dev.orthant.algebra.optimizer;

import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.optimizer.Shop.PRODUCT;
import static dev.orthant.algebra.optimizer.Shop.SALES;
import static dev.orthant.algebra.optimizer.Shop.STORE;
import static dev.orthant.algebra.optimizer.Shop.TOTAL;
import static dev.orthant.algebra.optimizer.Shop.totals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SharingTest {
    private final AtomicInteger runs = new AtomicInteger();

    /** A subquery that counts how often it is computed. */
    private final Query counted = totals(SALES, PRODUCT, STORE).restrictDomain(STORE, stores -> {
        runs.incrementAndGet();
        return stores;
    });

    private final Query first = counted.where(STORE.eq(1));
    private final Query second = counted.by(PRODUCT).aggregate(max(TOTAL).as(TOTAL));

    @Test
    void aSubqueryThatAQueryUsesTwiceIsComputedOnce() {
        first.union(counted.where(STORE.eq(2))).run();
        assertThat(runs).hasValue(1);
    }

    @Test
    void aSubqueryOfSeveralQueriesIsComputedOnceWithOrWithoutRules() {
        List<Object> expected =
                List.of(first.run(), second.sort(TOTAL.negate()).limit(3).run(), counted.run());
        for (Engine engine : List.of(Engine.memory(), Engine.memory().unoptimized())) {
            runs.set(0);
            Engine sharing = engine.sharing(List.of(first, second, counted).asJava());
            assertThat(runs).hasValue(0);
            assertThat(List.<Object>of(
                            first.run(sharing),
                            second.sort(TOTAL.negate()).limit(3).run(sharing),
                            counted.run(sharing)))
                    .isEqualTo(expected);
            assertThat(runs).hasValue(1);
        }
    }

    @Test
    void aSharedResultIsLetGoAfterItsLastUse() {
        Engine sharing = Engine.memory().sharing(List.of(first, second).asJava());
        Cube before = first.run(sharing);
        second.run(sharing);
        assertThat(first.run(sharing)).isEqualTo(before);
        assertThat(runs).hasValue(2);
    }

    @Test
    void aQueryThatFailsLeavesTheOthersRight() {
        Query failing = counted.destroy(STORE);
        Engine sharing = Engine.memory().sharing(List.of(failing, second).asJava());
        assertThatThrownBy(() -> failing.run(sharing)).hasMessageContaining("cannot be destroyed");
        Cube shared = second.run(sharing);
        assertThat(runs).hasValue(1);
        assertThat(shared).isEqualTo(second.run());
    }

    @Test
    void anyEngineCanTurnTheRulesOff() {
        ArrayList<Plan> plans = new ArrayList<>();
        Engine own = query -> {
            plans.add(Internals.API.plan(query));
            return query.run();
        };
        Plan written = Internals.API.pipeline(first).plan();
        first.run(own.unoptimized().sharing(List.of(first, second).asJava()));
        first.run(own);
        assertThat(plans.get(0)).isSameAs(written);
        assertThat(plans.get(1)).isNotEqualTo(written);
    }
}
