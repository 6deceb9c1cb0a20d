package dev.orthant.conformance.models.reference;

import static dev.orthant.conformance.models.syntax.ScalarOperator.DIVIDE;
import static dev.orthant.conformance.models.syntax.ScalarOperator.EQUAL;
import static dev.orthant.conformance.models.syntax.ScalarOperator.MINUS;
import static dev.orthant.conformance.models.syntax.ScalarOperator.TIMES;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.Period;
import dev.orthant.conformance.cases.WorkedCase;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Column;
import dev.orthant.conformance.models.syntax.Blueprint.Definition;
import dev.orthant.conformance.models.syntax.Blueprint.Kind;
import dev.orthant.conformance.models.syntax.Blueprint.Link;
import dev.orthant.conformance.models.syntax.Blueprint.Pair;
import dev.orthant.conformance.models.syntax.Fold;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.Literal;
import dev.orthant.conformance.models.syntax.ModelTerm.Modified;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ModelTerm.TableName;
import dev.orthant.conformance.models.syntax.Modifier.ClosingPer;
import dev.orthant.conformance.models.syntax.Modifier.Earlier;
import dev.orthant.conformance.models.syntax.Modifier.Snapshot;
import dev.orthant.dsl.Script;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** The model in {@code cases/data/shop/shop.orthant}, in the reference's syntax. */
final class ShopModel {
    static final ModelTerm DATE = new FieldName("date");
    static final ModelTerm REVENUE = Fold.SUM.of(column("lines.amount"));

    private ShopModel() {}

    static Blueprint blueprint() {
        ModelTerm orders = Fold.COUNT.of(new TableName("orders"));
        ModelTerm lastYear = new Modified(REVENUE, new Earlier("date", 1, Period.YEAR));
        return new Blueprint(
                List.of("orders", "lines", "products", "customers", "cities", "stock", "budget", "balances")
                        .map(ShopModel::table),
                List.of(
                        link("lines.order_id", "orders.order_id", null),
                        link("lines.product", "products.product", null),
                        link("stock.product", "products.product", null),
                        link("orders.customer", "customers.customer", null),
                        link("balances.customer", "customers.customer", null),
                        link("customers.city", "cities.city", "home"),
                        link("orders.ship_city", "cities.city", "destination")),
                List.of(
                        new Blueprint.Field(
                                "date",
                                Kind.TIME,
                                definitions("orders.ordered_on", "stock.counted_on", "balances.changed_on")
                                        .append(new Definition(column("budget.month"), Option.some(Period.MONTH)))),
                        new Blueprint.Field(
                                "category", Kind.FIELD, definitions("products.category", "budget.category"))),
                List.of(
                        new Labeled("revenue", REVENUE),
                        new Labeled(
                                "list_value",
                                Fold.SUM.of(TIMES.of(column("lines.quantity"), column("products.price")))),
                        new Labeled("freight", Fold.SUM.of(column("orders.freight"))),
                        new Labeled("order_count", orders),
                        new Labeled("buyers", Fold.COUNT_DISTINCT.of(column("orders.customer"))),
                        new Labeled("planned", Fold.SUM.of(column("budget.planned"))),
                        new Labeled("per_order", DIVIDE.of(REVENUE, orders)),
                        new Labeled("last_year", lastYear),
                        new Labeled("growth", MINUS.of(DIVIDE.of(REVENUE, lastYear), new Literal(1L))),
                        new Labeled(
                                "on_hand",
                                new Modified(Fold.SUM.of(column("stock.units")), new Snapshot("date", true))),
                        new Labeled(
                                "owed",
                                new Modified(
                                        Fold.SUM.of(column("balances.balance")),
                                        new ClosingPer("date", List.of(column("balances.customer")))))),
                List.empty(),
                false);
    }

    static TableColumn column(String path) {
        String[] names = path.split("\\.", -1);
        return new TableColumn(names[0], names[1]);
    }

    private static Blueprint.Table table(String name) {
        Cube rows = Script.parse("load 'data/shop/" + name + ".csv'")
                .run(WorkedCase.host())
                .get(0)
                .cube();
        List<String> names = List.ofAll(rows.schema().columns());
        return new Blueprint.Table(
                name,
                names.zipWith(rows.schema().types(), (column, type) -> new Column(column, type, false)),
                List.ofAll(rows.cells()).map(cell -> names.zip(cell.values()).toMap(Tuple2::_1, Tuple2::_2)),
                Option.none());
    }

    private static Link link(String from, String to, @Nullable String role) {
        return new Link(
                column(from).table(),
                column(to).table(),
                Option.of(role),
                List.of(new Pair(column(from), EQUAL, column(to).name())));
    }

    private static List<Definition> definitions(String... columns) {
        return List.of(columns).map(path -> new Definition(column(path), Option.none()));
    }
}
