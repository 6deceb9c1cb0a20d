package dev.orthant.algebra.binding;

import static dev.orthant.algebra.optimizer.Shop.CITIES;
import static dev.orthant.algebra.optimizer.Shop.PRODUCTS;
import static dev.orthant.algebra.optimizer.Shop.SALES;
import static dev.orthant.algebra.optimizer.Shop.STORES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Project;
import org.junit.jupiter.api.Test;

class AssociateBinderTest {
    @Test
    void lookupsByMembersAreBareJoins() {
        Query star = SALES.associate(STORES).leftAssociate(PRODUCTS).associate(CITIES);
        Plan written = Internals.API.pipeline(star).plan();

        assertThat(Plans.nodes(written, Project.class).asJava()).isEmpty();
        assertThat(Plans.nodes(written, Join.class).map(Join::toString).asJava())
                .containsExactly("inner join on store", "left join on product", "inner join on city");
        assertThat(star.schema().members())
                .containsExactly("product", "store", "day", "units", "price", "code", "city", "category", "country");
    }
}
