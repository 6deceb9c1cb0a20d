package dev.orthant.algebra.plan;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Keys.cube;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.plan.expression.ExpressionText;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The queries of Ross, Srivastava and Chatziantoniou have the classes that they give them. */
class ClassificationTest {
    private static final Column<Long> KEY = integer("key");
    private static final Column<Long> PRICE = integer("price");
    private static final Column<Long> DELAY = integer("delay");
    private static final Column<Long> SALES = integer("sales");
    private static final Expression<Boolean> CHEAPEST = PRICE.eq(min(PRICE));
    private static final Expression<Boolean> DEAREST = PRICE.eq(max(PRICE));

    private static Classification classify(Expression<?>... aggregates) {
        Member[] members = IntStream.range(0, aggregates.length)
                .mapToObj(index -> aggregates[index].as("m" + index))
                .toArray(Member[]::new);
        Query query = Cube.builder()
                .members(KEY, PRICE, DELAY, SALES)
                .build()
                .query()
                .by(cube(KEY))
                .aggregate(members);
        return Classification.of(
                (Merge) Plans.nodes(Internals.API.pipeline(query).plan())
                        .filter(Merge.class::isInstance)
                        .single());
    }

    private static AggregateKind kind(Expression<?>... aggregates) {
        return classify(aggregates).kind();
    }

    private static Expression<Boolean> above(Column<Long> member, String share) {
        return member.gt(max(member).times(new BigDecimal(share)));
    }

    @Test
    void q1IsDistributive() {
        assertThat(kind(min(PRICE), sum(SALES).where(CHEAPEST))).isEqualTo(AggregateKind.DISTRIBUTIVE);
    }

    @Test
    void q2IsHolistic() {
        Expression<Boolean> near =
                PRICE.le(min(PRICE).times(new BigDecimal("1.25"))).and(DELAY.lt(10));
        assertThat(kind(min(PRICE), sum(SALES).where(near).dividedBy(sum(SALES))))
                .isEqualTo(AggregateKind.HOLISTIC);
    }

    @Test
    void q3IsDistributive() {
        Call<Long> quickest = min(DELAY).where(CHEAPEST);
        Call<Long> slowest = max(DELAY).where(CHEAPEST);
        Call<Long> whole = sum(SALES).where(CHEAPEST);
        assertThat(kind(
                        min(PRICE),
                        quickest,
                        slowest,
                        sum(SALES).where(CHEAPEST.and(DELAY.eq(quickest))).dividedBy(whole),
                        sum(SALES).where(CHEAPEST.and(DELAY.eq(slowest))).dividedBy(whole)))
                .isEqualTo(AggregateKind.DISTRIBUTIVE);
    }

    @Test
    void b1AndB2AreDistributive() {
        Call<Long> low = min(DELAY).where(DEAREST);
        Call<Long> high = max(DELAY).where(DEAREST);
        assertThat(kind(max(PRICE), max(SALES).where(DEAREST))).isEqualTo(AggregateKind.DISTRIBUTIVE);
        assertThat(kind(
                        max(PRICE),
                        low,
                        high,
                        max(SALES).where(DEAREST),
                        max(SALES).where(DEAREST.and(DELAY.eq(low))),
                        max(SALES).where(DEAREST.and(DELAY.eq(high)))))
                .isEqualTo(AggregateKind.DISTRIBUTIVE);
    }

    @Test
    void b3AndB4AreHolistic() {
        assertThat(kind(
                        max(PRICE),
                        max(SALES).where(above(PRICE, "0.25")),
                        max(SALES).where(above(PRICE, "0.5")),
                        max(SALES).where(above(PRICE, "0.75"))))
                .isEqualTo(AggregateKind.HOLISTIC);
        assertThat(kind(
                        max(PRICE),
                        max(DELAY),
                        max(SALES).where(above(PRICE, "0.5").and(above(DELAY, "0.5")))))
                .isEqualTo(AggregateKind.HOLISTIC);
    }

    @Test
    void aMissingExtremeIsAdded() {
        Classification classification = classify(sum(SALES).where(CHEAPEST));
        assertThat(classification.kind()).isEqualTo(AggregateKind.ALGEBRAIC);
        assertThat(classification.added().map(ExpressionText::of)).containsExactly("min(price)");
    }

    @Test
    void theFunctionsDecideWithoutGuards() {
        assertThat(kind(sum(SALES), count().where(DELAY.gt(3)))).isEqualTo(AggregateKind.DISTRIBUTIVE);
        assertThat(kind(sum(SALES), avg(SALES))).isEqualTo(AggregateKind.ALGEBRAIC);
        assertThat(kind(sum(SALES), median(SALES))).isEqualTo(AggregateKind.HOLISTIC);
    }

    @Test
    void aComparisonThatOnlyTheExtremePassesIsAGuard() {
        assertThat(kind(
                        min(PRICE),
                        sum(SALES).where(PRICE.le(min(PRICE))),
                        count().where(min(PRICE).ge(PRICE))))
                .isEqualTo(AggregateKind.DISTRIBUTIVE);
        assertThat(kind(min(PRICE), sum(SALES).where(PRICE.ge(min(PRICE))))).isEqualTo(AggregateKind.HOLISTIC);
        assertThat(kind(min(PRICE), sum(SALES).where(PRICE.ne(min(PRICE))))).isEqualTo(AggregateKind.HOLISTIC);
    }

    @Test
    void anExtremeOfOtherCellsOrValuesIsNoGuard() {
        assertThat(kind(sum(SALES).where(DELAY.eq(min(DELAY).where(CHEAPEST))))).isEqualTo(AggregateKind.HOLISTIC);
        assertThat(kind(sum(SALES).where(DELAY.eq(min(PRICE))))).isEqualTo(AggregateKind.HOLISTIC);
        assertThat(kind(sum(SALES).where(CHEAPEST.or(DEAREST)))).isEqualTo(AggregateKind.HOLISTIC);
        assertThat(kind(sum(SALES.minus(min(SALES))))).isEqualTo(AggregateKind.HOLISTIC);
    }
}
