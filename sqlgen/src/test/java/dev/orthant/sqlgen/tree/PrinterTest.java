package dev.orthant.sqlgen.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.Type;
import dev.orthant.sqlgen.dialect.Dialect;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

class PrinterTest {
    private static final Expr SHOP = new Expr.Column("t", "shop");
    private static final Expr UNITS = new Expr.Column("t", "units");
    private static final Select SHOPS =
            Select.from(List.of("t"), "t").withItems(List.of(new Select.Item(SHOP, "shop")));

    private static String text(Select select, NamedQuery... with) {
        return Printer.text(new Statement(List.of(with), select), Dialect.POSTGRES);
    }

    private static Printer.Bound bound(Expr... conditions) {
        return Printer.bound(new Statement(List.empty(), SHOPS.where(List.of(conditions))), Dialect.SQLITE);
    }

    private static Expr value(long number) {
        return new Expr.Value(number, Type.INTEGER);
    }

    @Test
    void qualifiesAColumnOnlyWhereAnAliasHidesIt() {
        Expr total = Exprs.call("SUM", UNITS);
        Select totals = SHOPS.withItems(SHOPS.items().append(new Select.Item(total, "units")))
                .where(List.of(Exprs.isNotNull(UNITS), Exprs.or(List.of(Exprs.isNull(SHOP), Exprs.isNull(UNITS)))))
                .groupBy(List.of(SHOP))
                .having(List.of(Exprs.apply(Operator.GREATER, total, Exprs.ONE)))
                .orderBy(List.of(new OrderKey(total, " DESC")), Option.of(3L));
        assertThat(text(totals)).isEqualTo("""
                SELECT "shop", SUM("units") AS "units"
                FROM "t"
                WHERE "units" IS NOT NULL AND ("shop" IS NULL OR "units" IS NULL)
                GROUP BY "shop"
                HAVING SUM("t"."units") > 1
                ORDER BY "units" DESC
                LIMIT 3""");
    }

    @Test
    void qualifiesEveryColumnOfAJoin() {
        Select joined = SHOPS.join(new Select.From(
                "LEFT JOIN", List.of("public", "shops"), "s", List.of(Exprs.equal(SHOP, new Expr.Column("s", "id")))));
        assertThat(text(joined)).isEqualTo("""
                SELECT "t"."shop"
                FROM "t"
                LEFT JOIN "public"."shops" AS "s" ON "t"."shop" = "s"."id\"""");
    }

    @Test
    void writesNamedQueriesBeforeTheSelect() {
        NamedQuery rows = new NamedQuery.Listed("t", List.of("shop"), List.of(List.of(value(1)), List.of(value(2))));
        NamedQuery twice = new NamedQuery.Union("u", List.of(SHOPS, SHOPS), NamedQuery.Reading.REPEATED);
        assertThat(text(SHOPS, rows, twice)).isEqualTo("""
                WITH "t" ("shop") AS (
                  VALUES (1), (2)
                ), "u" AS NOT MATERIALIZED (
                  SELECT "shop"
                  FROM "t"
                  UNION ALL
                  SELECT "shop"
                  FROM "t"
                )
                SELECT "shop"
                FROM "t\"""");
    }

    @Test
    void putsEachItemOfALongListOnItsOwnLine() {
        List<String> names = List.of("a", "b", "c").map(letter -> letter.repeat(40));
        assertThat(text(SHOPS.withItems(names.map(name -> new Select.Item(new Expr.Column("t", name), name)))))
                .isEqualTo(names.mkString("SELECT\n  \"", "\",\n  \"", "\"\nFROM \"t\""));
    }

    @Test
    void bindsValuesInTheOrderOfTheTextAndWritesNullsIn() {
        Printer.Bound bound =
                bound(Exprs.form("F({1}, {0}, {1}, {2})", value(1), value(2), new Expr.Value(null, Type.INTEGER)));
        assertThat(bound.sql()).endsWith("WHERE F(?, ?, ?, CAST(NULL AS INTEGER))");
        assertThat(bound.parameters().map(Expr.Value::value)).containsExactly(2L, 1L, 2L);
    }

    @Test
    void writesTheValuesInWhenAStatementCannotBindSoMany() {
        Printer.Bound bound = bound(List.rangeClosed(0L, 30_000L)
                .map(number -> Exprs.equal(UNITS, value(number)))
                .toJavaArray(Expr[]::new));
        assertThat(bound.parameters()).isEmpty();
        assertThat(bound.sql().contains("?")).isFalse();
        assertThat(bound.sql().contains("= 30000")).isTrue();
    }
}
